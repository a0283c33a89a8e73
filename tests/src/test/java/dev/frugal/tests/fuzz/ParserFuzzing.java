package dev.frugal.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.bril.Bril;
import dev.frugal.ir.Program;
import dev.frugal.lang.Frugal;
import dev.frugal.launcher.io.SourceFile;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import dev.frugal.text.InputError;
import dev.frugal.text.IrParser;
import dev.frugal.text.IrPrinter;
import dev.frugal.text.SourceText;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Fuzzes the parsers with Jazzer. Every input must give a result or an {@link InputError} that has a place. */
public final class ParserFuzzing {
    /** The first byte of an input picks one of these. */
    private static final List<String> NAMES = List.of("a.fg", "a.sl", "a.fir", "a.bril", "a.json");

    private ParserFuzzing() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length == 0) {
            return;
        }
        String name = NAMES.get(Math.floorMod(input[0], NAMES.size()));
        try {
            Program program = parse(SourceFile.read(name, new ByteArrayInputStream(input, 1, input.length - 1)));
            String printed = IrPrinter.print(program);
            assertThat(IrPrinter.print(parse(new SourceText("a.fir", printed)))).isEqualTo(printed);
        } catch (InputError error) {
            assertThat(error.report()).startsWith(name + ":");
            assertThat(error.site().isKnown()).as(error.report()).isTrue();
        }
    }

    private static Program parse(SourceText source) {
        return source.name().endsWith("fir")
                ? IrParser.parse(source, List.of(Frugal.dialect(), Bril.dialect()))
                : source.name().matches(".*(fg|sl)")
                        ? Frugal.parse(source)
                        : Bril.read(source).lower();
    }

    /** Runs Jazzer in a JVM of its own, starting from the examples in every format. */
    static Shell fuzz(Path folder, String jvmOptions, String limit) throws IOException {
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        for (Path example : Places.files(Places.ROOT.resolve("examples"), ".*\\.(fg|sl|bril)")) {
            String name = example.getFileName().toString();
            SourceText source = new SourceText(name, Places.read(example));
            Files.writeString(
                    corpus.resolve(name), (char) NAMES.indexOf(name.replaceAll(".*\\.", "a.")) + source.text());
            Files.writeString(
                    corpus.resolve(name + ".fir"), (char) NAMES.indexOf("a.fir") + IrPrinter.print(parse(source)));
            if (name.endsWith(".bril")) {
                Files.writeString(
                        corpus.resolve(name + ".json"),
                        (char) NAMES.indexOf("a.json") + Bril.read(source).toJson());
            }
        }
        String classPath = Places.ROOT.resolve("tests/target/test-classes")
                + File.pathSeparator
                + Places.read(Places.ROOT.resolve("tests/target/classpath"));
        return Shell.script(
                folder,
                "'%s/bin/java' %s -Xss64m -cp '%s' com.code_intelligence.jazzer.Jazzer --target_class=%s --instrumentation_includes='dev.frugal.**' -seed=1 -timeout=25 %s corpus"
                        .formatted(
                                System.getProperty("java.home"),
                                jvmOptions,
                                classPath,
                                ParserFuzzing.class.getName(),
                                limit));
    }

    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Places.ROOT.resolve("tests/target/jazzer"));
        Shell run = fuzz(folder, "", "-max_total_time=" + Integer.parseInt(args[0]));
        run.err().lines().filter(line -> !line.matches("(#\\d|INFO|\").*")).forEach(System.out::println);
        System.exit(run.status());
    }
}
