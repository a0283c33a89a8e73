package dev.frugal.tests.released;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Examples;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release's docs and examples show still works. The resources here are that release's, and are never edited. */
class ReleasedTest {
    private static final Path RELEASED = Places.ROOT.resolve("tests/src/test/resources/released");
    private static final Path EXAMPLES = RELEASED.resolve("examples");

    @TempDir
    Path folder;

    /** The passes are free to change the counts of operations. */
    @TestFactory
    Stream<DynamicTest> theDocsHold() throws IOException {
        return new Examples(folder, EXAMPLES, line -> line.matches("(mul|total_dyn_inst): \\d+"))
                .of(RELEASED.resolve("examples.md"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run     | --passes --plugin --tier --stats --remarks --all-remarks --cpusampler --cputracer --dap --inspect
            opt     | --passes --plugin --emit
            explain | --passes --plugin --tier -o
            bench   | --passes --plugin --json --cold --interpreter --ablate --budget --forks --iterations --millis
            """)
    void aCommandHasItsFlags(String command, String flags) {
        assertThat(Shell.frugal(command, "--help").out().split("[^\\w-]+", -1)).contains(flags.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource({"frugal, stepping.sl, true", "bril, squares.bril, 83308335000", "frugal-js, total.js, 611229"})
    void aLanguageHasItsOptions(String prefix, String program, String result) {
        List<Object> words = new ArrayList<>(List.of("run"));
        Stream.of("Passes=max", "Tier=adaptive", "Stats=true", "Remarks=true", "Threshold=20", "FailGuardsAt=3")
                .forEach(option -> words.add("--" + prefix + "." + option));
        words.add(EXAMPLES.resolve(program));
        assertThat(Shell.frugal(words.toArray()).out()).isEqualTo(result + "\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rotate,expand(k=2),tcm",
                "bcm(rounds=1),lcm(min=8),tcm(costs=uniform),tcm(costs=specialized,steps=0,forms=0),spre,ssr(forms=0),expand(growth=0)",
                "pdce,promote,reuse,once,peel,unroll,steps,forms,differencing,inline,split,fold,reassociate,copyprop,coalesce,dce,cleanup"
            })
    void thePassesHaveTheirNames(String passes) {
        assertThat(Shell.frugal("run", "--tier=static", "--passes=" + passes, EXAMPLES.resolve("squares.bril")))
                .isEqualTo(new Shell(0, "83308335000\n", ""));
    }

    private static void tool(String name, List<String> arguments) {
        StringWriter text = new StringWriter();
        PrintWriter log = new PrintWriter(text, true);
        int status = ToolProvider.findFirst(name).orElseThrow().run(log, log, arguments.toArray(String[]::new));
        assertThat(status).as(text.toString()).isZero();
    }

    /** Compiles a folder of the examples against today's API, with Truffle's annotation processor. */
    private Path compile(String example) {
        Path classes = folder.resolve("classes");
        List<String> arguments = new ArrayList<>(List.of("-proc:full", "-d", classes.toString()));
        Places.files(EXAMPLES.resolve(example), ".*\\.java").forEach(file -> arguments.add(file.toString()));
        tool("javac", arguments);
        return classes;
    }

    @Test
    void thePlugInRuns() {
        String jar = folder.resolve("kit.jar").toString();
        tool(
                "jar",
                List.of(
                        "cf",
                        jar,
                        "-C",
                        compile("plugin").toString(),
                        ".",
                        "-C",
                        EXAMPLES.resolve("plugin").toString(),
                        "META-INF"));
        assertThat(Shell.frugal(
                        "run",
                        "--plugin=" + jar,
                        "--tier=static",
                        "--passes=double,tcm(costs=constants)",
                        EXAMPLES.resolve("squares.bril")))
                .isEqualTo(new Shell(0, "83308335000\n", ""));
    }

    @Test
    void theTinyLanguageRuns() throws IOException {
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {compile("tiny").toUri().toURL()}, own)) {
            Thread.currentThread().setContextClassLoader(loader);
            try (Context context = Context.newBuilder("tiny")
                    .option("tiny.Passes", "max")
                    .option("tiny.Tier", "static")
                    .build()) {
                assertThat(context.eval(
                                        "tiny",
                                        "(set n 1000) (while n (set sum (add sum (mul n 2))) (set n (sub n 1))) sum")
                                .asLong())
                        .isEqualTo(1_001_000);
            }
        } finally {
            Thread.currentThread().setContextClassLoader(own);
        }
    }

    /** It cannot run here, since today's adapter has the same names. */
    @Test
    void theAdapterForSimpleLanguageCompiles() {
        assertThat(compile("sl").resolve("example/sl/SlInstrumentProvider.class"))
                .exists();
    }

    static List<Path> firFiles() {
        return Places.files(RELEASED, ".*\\.fir");
    }

    @ParameterizedTest
    @MethodSource("firFiles")
    void aStoredFileOpensWhole(Path file) {
        assertThat(Shell.frugal("opt", "--passes=none", file)).isEqualTo(new Shell(0, Places.read(file), ""));
        Shell optimized = Shell.frugal("opt", "--passes=max", file);
        assertThat(optimized.err()).isEmpty();
        assertThat(optimized.out()).contains("function main(");
    }
}
