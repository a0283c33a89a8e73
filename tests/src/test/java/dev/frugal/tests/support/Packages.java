package dev.frugal.tests.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The programs of {@code tests/packages}. Each has a function {@code bench}, and gets as {@code lib} the file of a published
 * package that its first line names. npm installs those on first use.
 */
public final class Packages {
    private static final Path PROGRAMS = Places.ROOT.resolve("tests/packages");

    private Packages() {}

    public static List<Path> all() {
        return Places.files(PROGRAMS, ".*\\.js");
    }

    public static boolean isNamedBy(Path program) {
        return Files.exists(program.resolveSibling("package.json"));
    }

    public static String text(Path program) {
        String text = Places.read(program);
        Path library = install(program.getParent())
                .resolve(text.lines()
                        .findFirst()
                        .orElseThrow()
                        .replaceAll("^// | ;.*", "")
                        .replaceFirst("@\\d\\S* ", "/"));
        return "const lib = (function (module) { (function (module, exports) {\n" + Places.read(library)
                + "\n}).call(module.exports, module, module.exports); return module.exports; })({ exports: {} });\n"
                + text;
    }

    private static synchronized Path install(Path folder) {
        Path installed = Places.ROOT.resolve("tests/target/npm").resolve(Places.ROOT.relativize(folder));
        Path lock = folder.resolve("package-lock.json");
        Path done = installed.resolve("installed.json");
        if (!Files.exists(done) || !Places.read(done).equals(Places.read(lock))) {
            assumeTrue(Shell.script(Places.ROOT, "command -v npm").status() == 0, "npm is not installed");
            Shell npm = Shell.script(
                    Places.ROOT,
                    "mkdir -p '%2$s' && cp '%1$s'/package*.json '%2$s' && cd '%2$s' && npm ci --ignore-scripts --no-audit --no-fund && cp package-lock.json installed.json"
                            .formatted(folder, installed));
            assertThat(npm.status()).as(npm.err()).isZero();
        }
        return installed.resolve("node_modules");
    }
}
