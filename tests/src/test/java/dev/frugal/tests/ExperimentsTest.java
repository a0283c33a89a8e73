package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands for comparing passes: {@code bench} on a folder and on a faulty pass, and {@code opt} with a profile. */
class ExperimentsTest {
    private static final String QUICK = "--interpreter --forks=1 --budget=1 --iterations=2 --millis=1";
    private static final String SEARCH = """
            const rows = Array.from({ length: 200 }, (_, id) => ({ id }));
            function cold(x) { return x; }
            function f(a) { let s = 0n; for (let i = 0; i < 300; i++) { s += a * a; } return s; }
            let n = 0;
            for (let k = 0; k < 900; k++) { Math.random(); n += rows.find(r => r.id === k % 200).id; }
            print(cold(n), f(BigInt(arguments[0])));""";

    @TempDir
    private Path folder;

    /** Puts 0 for each 7. */
    public static final class Zeroing implements Pass {
        @Override
        public String name() {
            return "zeroing";
        }

        @Override
        public String description() {
            return "changes what a program does";
        }

        @Override
        public Graph run(Graph graph, PassContext context) {
            return graph.with(graph.blocks().stream()
                    .map(block -> new Block(
                            block.instrs().stream().map(Zeroing::spoil).toList(), block.exit()))
                    .toList());
        }

        private static Instr spoil(Instr instr) {
            return new Instr(
                    instr.dest(),
                    instr.op(),
                    instr.args().stream()
                            .<Operand>map(arg -> arg.equals(new Const(7L)) ? new Const(0L) : arg)
                            .toList(),
                    instr.site());
        }
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static Shell bench(Object... words) {
        return Shell.frugal(Stream.concat(Stream.of(("bench " + QUICK).split(" ", -1)), Stream.of(words))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            function bench() { s = 0; for (i = 0; i < 500; i += 1) { s += i * 7; } return s; } | -- | gives 873250 | gives
            function f(x) { return 70 / 7 + x; } function bench() { return f(1); }             | -- | gives 11     | fails with
            function main() { for (i = 0; i < 500; i += 1) { s = i * 7; } println(s); }        | --cold         | gives output | gives output
            """)
    void aPassThatChangesAResultIsBlamedByName(String program, String flag, String right, String wrong)
            throws IOException {
        Path jar = folder.resolve("plugin.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + Pass.class.getName()));
            out.write(Zeroing.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        Shell run = bench(
                "--plugin=" + jar,
                "--passes=none",
                "--passes=cleanup,zeroing,copyprop,dce",
                flag,
                file("a.fg", program));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .contains(
                        "the pass zeroing, step 2 of cleanup,zeroing,copyprop,dce, changes the result of",
                        "without it, the program " + right,
                        "with it, the program " + wrong);
    }

    @Test
    void aFolderGivesATableAMeanAndAChartDespiteOneFailure() throws IOException {
        file("a.fg", "function bench() { return 6 * 7; }");
        file("b.js", "function bench() { return 6 * 7; }");
        file("c.fg", "function bench( {");
        file("package.json", "{}");
        Shell run = Shell.script(folder, "frugal bench " + QUICK + " --json=out.json --chart out.svg .");
        assertThat(run.out())
                .as(run.err())
                .contains("| default against none |", "| a.fg |", "| b.js |", "geometric mean");
        assertThat(run.err()).contains("c.fg:1:").endsWith("these failed, and are in no figure: c.fg\n");
        assertThat(run.status()).isEqualTo(1);
        JsonNode json = new ObjectMapper().readTree(folder.resolve("out.json").toFile());
        assertThat(json.get("programs").findValuesAsText("format")).containsExactly("frugal-bench", "frugal-bench");
        assertThat(folder.resolve("out.svg")).content().contains(">a.fg<", ">b.js<", ">geometric mean<");
    }

    @Test
    void aFolderKeepsItsProgramsAndMustHaveSome() throws IOException {
        assertThat(bench(folder).err()).contains("holds no .fg");
        Path program = file("a.fg", "function bench() { return 1; }");
        assertThat(bench("--chart=" + program, folder).err()).contains("will not overwrite");
    }

    @Test
    void aProfileLetsOptShowWhatRunDoes() throws IOException {
        Path program = file("a.fg", """
                function f(a, b) { s = 0; for (i = 0; i < 500; i += 1) { s += a * b; } return s; }
                function cold() { return 1; }
                function main() { println(f(12345678901234567890123, 98765432109876543210987) > cold()); }""");
        Shell run = Shell.script(folder, "frugal opt --profile a.fg");
        assertThat(run.err()).isEqualTo("true\n");
        assertThat(run.out()).contains("function `f at 1:", "guard").doesNotContain("function cold");
        assertThat(Shell.script(folder, "frugal opt a.fg --profile")).isEqualTo(run);
        assertThat(Shell.frugal("opt", program).out()).doesNotContain("guard");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"text | function `f at 3:", "dot | label=\"f at 3:", "json | \"name\" : \"f at 3:"})
    void optShowsTheGraphsOfJavaScript(String form, String expected) throws IOException {
        Shell run = Shell.frugal("opt", "--profile", "--emit=" + form, file("a.js", SEARCH), "12345");
        assertThat(run.err()).isEqualTo("84550 45719707500\n");
        assertThat(run.out()).contains(expected, "mul", "seek").doesNotContain("cold");
    }

    @Test
    void optPrintsNoIdentityHashAndQuotesTexts() throws IOException {
        Path program = file("a.js", """
                const rows = Array.from({ length: 200 }, (_, id) => ({ id }));
                function count(least) { return rows.filter(r => r.id > least).map(r => r.id + 'a"\\nb').length; }
                for (let k = 0; k < 900; k++) { Math.random(); count(k % 3); }""");
        assertThat(Shell.frugal("opt", "--profile", program).out())
                .contains("closure[", "\"a\\\"\\u000ab\"")
                .doesNotContainPattern("@\\p{XDigit}");
    }

    @Test
    void aProgramsNameStaysTextInTheTable() throws IOException {
        file("_a_b*<i>|\n.fg", "function bench() { return 1; }");
        assertThat(bench(folder).out()).contains("| \\_a_b\\*\\<i\\>\\| .fg |");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--emit=text | 2 | frugal opt --profile",
                "--profile | 0 | no code was replaced",
                "--profile --emit=fir | 2 | use --emit=text"
            })
    void optSaysWhyItHasNoGraphsOfJavaScript(String flags, int status, String expected) throws IOException {
        Shell run = Shell.frugal((Object[]) ("opt " + flags + " " + file("a.js", "1 + 1;")).split(" ", -1));
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(expected);
    }
}
