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
    private static final Path INSTALLED = Places.ROOT.resolve("tests/target/packages");

    private Packages() {}

    public static List<Path> all() {
        return Places.files(PROGRAMS, ".*\\.js");
    }

    public static String text(Path program) {
        String text = Places.read(program);
        Path library = install().resolve(text.lines().findFirst().orElseThrow().substring("// ".length()));
        return "const lib = (function (module) { (function (exports) {\n" + Places.read(library)
                + "\n}).call(module.exports, module.exports); return module.exports; })({ exports: {} });\n" + text;
    }

    private static synchronized Path install() {
        Path lock = PROGRAMS.resolve("package-lock.json");
        Path done = INSTALLED.resolve("installed.json");
        if (!Files.exists(done) || !Places.read(done).equals(Places.read(lock))) {
            assumeTrue(Shell.script(Places.ROOT, "command -v npm").status() == 0, "npm is not installed");
            Shell npm = Shell.script(
                    Places.ROOT,
                    "mkdir -p tests/target/packages && cp tests/packages/package*.json tests/target/packages && cd tests/target/packages"
                            + " && npm ci --ignore-scripts --no-audit --no-fund && cp package-lock.json installed.json");
            assertThat(npm.status()).as(npm.err()).isZero();
        }
        return INSTALLED.resolve("node_modules");
    }
}
