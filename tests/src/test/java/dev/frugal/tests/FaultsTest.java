package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.frugal.analysis.Loops;
import dev.frugal.bril.Bril;
import dev.frugal.ir.Graph;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import dev.frugal.text.IrParser;
import dev.frugal.text.SourceText;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that a pass or a reader can easily get wrong, each with its siblings. */
class FaultsTest {
    private static final Path FAULTS = Places.ROOT.resolve("tests/src/test/resources/faults");
    private static final List<String> PIPELINES =
            List.of("none", "default", "max", "rotate,reassociate,steps,bcm,tcm,ssr");

    @TempDir
    Path folder;

    private static Shell run(Object... words) {
        return Shell.frugal(Stream.concat(Stream.of("run", "--engine.Compilation=false"), Stream.of(words))
                .toArray());
    }

    /** Runs a program under each pipeline in both tiers, and returns what they all do. */
    private static Shell always(Path program, Object... arguments) {
        List<Shell> runs = new ArrayList<>();
        for (String passes : PIPELINES) {
            for (String tier : List.of("static", "adaptive")) {
                runs.add(run(Stream.concat(
                                Stream.of(
                                        "--passes=" + passes,
                                        "--tier=" + tier,
                                        "--frugal.Threshold=3",
                                        "--bril.Threshold=3",
                                        program),
                                Stream.of(arguments))
                        .filter(word -> !word.toString()
                                .startsWith(program.toString().matches(".*(fg|sl)") ? "--bril" : "--frugal"))
                        .toArray()));
            }
        }
        assertThat(runs).containsOnly(runs.getFirst());
        return runs.getFirst();
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            early-division.fg  | bye 4
            new-limit.fg       | 0
            char-order.bril    | false
            literals.json      | 5 1000 -0.00000000000000000
            wide-constant.bril | 1000000014000000049
            """)
    void printsWhatItShould(String name, String lastLine) {
        assertThat(always(FAULTS.resolve(name))).isEqualTo(new Shell(0, lastLine + "\n", ""));
        assertThat(run(FAULTS.resolve(name))).isEqualTo(new Shell(0, lastLine + "\n", ""));
    }

    /** The second operation cannot fail, and at the loop's entry it equals the first, which does. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            div a zero  | div | 1 | division by zero
            div a zero  | mul | 1 | division by zero
            add a unset | add | 0 | has not been assigned
            mul a unset | mul | 1 | has not been assigned
            sub a unset | sub | 0 | has not been assigned
            """)
    void aFailureDoesNotBorrowTheSafetyOfAnEqualValue(String first, String second, int neutral, String error)
            throws IOException {
        Shell run = always(file("a.bril", """
                @f(a: int, zero: int): int {
                  one: int = const 1; d: int = const %d; i: int = const 0;
                .top:
                  print i;
                  x: int = %s;
                  y: int = %s x d;
                  d: int = const 2; i: int = add i one; more: bool = lt i a;
                  br more .top .out;
                .out:
                  ret y;
                }
                @main(a: int, zero: int) { y: int = call @f a zero; print y; }
                """.formatted(neutral, first, second)), 7, 0);
        assertThat(run.out()).isEqualTo("0\n");
        assertThat(run.err()).contains("a.bril:5:3: error: ", error);
    }

    /** Each program stops short of an operation that would be too large. LARGE is small while the code gets hot. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            1 << 9000000  # do { stop(n); s = x * x; n -= 1; } while (n > 0);
            1 << 9000000  # do { q = 1 / n; s = square(x); n -= 1; } while (n > 0);
            1 << 16777000 # do { stop(n); s = x << 4000; n -= 1; } while (n > 0);
            1 << 9000000  # i = 0; do { s = i * x; i += x; n -= 1; } while (n > 0);
            1 << 9000000  # do { s = n / 100 * x * x; n -= 1; } while (n > 0);
            long()        # do { stop(n); s = x + x; n -= 1; } while (n > 0);
            """)
    void noPassMeetsALimitThatTheProgramAvoids(String large, String loop) throws IOException {
        String text = """
                function stop(n) { if (n == 0) { println("stopped"); exit(0); } }
                function square(x) { return x * x; }
                function long() { s = "a"; for (i = 0; i < 30; i += 1) { s = s + s; } return s; }
                function f(n, x) { x = x + ZERO; LOOP return s == 7; }
                function typed(n) { x = LARGE; LOOP return s == 7; }
                function main(direct) { if (direct == 1) { typed(0); } else { for (w = 0; w < 9; w += 1) { f(3, SMALL + w); } f(0, LARGE); } println("stopped"); }
                """.replace("LOOP", loop)
                .replace("LARGE", large)
                .replace("SMALL", large.equals("long()") ? "\"s\"" : "(1 << 70)")
                .replace("ZERO", large.equals("long()") ? "\"\"" : "0");
        for (int direct = 0; direct < 2; direct++) {
            Shell run = always(file("a.fg", text), direct);
            assertThat(run.out() + run.err()).containsAnyOf("stopped\n", "division by zero");
        }
    }

    @Test
    void aLimitThatTheProgramMeetsIsMetAtTheSamePlace() throws IOException {
        assertThat(always(file(
                        "a.fg", "function main() { x = 1 << 9000000; do { println(1); y = x * x; } while (true); }")))
                .satisfies(
                        run -> assertThat(run.out()).isEqualTo("1\n"),
                        run -> assertThat(run.err()).contains("1:58: error: the number is too big"));
    }

    @Test
    void aVeryLongStringKnowsItsLength() throws IOException {
        assertThat(always(
                                file(
                                        "a.fg",
                                        "function main() { s = \"a\"; for (i = 0; i < 30; i += 1) { s = s + s; } println(length(s)); }"))
                        .out())
                .isEqualTo((1 << 30) + "\n");
    }

    @Test
    void aNanKeepsItsBits() {
        assertThat(always(FAULTS.resolve("nan-bits.bril"), 1, 2).out())
                .isEqualTo("false\n" + 0x7FF8000000000001L + "\n");
    }

    @Test
    void floatsKeepTheirLawsWhereNothingSeesTheirBits() throws IOException {
        Path program =
                file("a.bril", "@main(a: float, b: float) { x: float = fadd a b; y: float = fadd b a; print x y; }");
        assertThat(Shell.frugal("opt", "--passes=max", program).out()).containsOnlyOnce("fadd");
    }

    @Test
    void anInlinedFunctionKeepsItsFrame() throws IOException {
        assertThat(always(FAULTS.resolve("inlined-trace.bril"), 0).err())
                .matches("(?s).*at quot .*:2:3.\n  at main .*:6:3.\n");
        Path nested = file("a.bril", """
                @down(n: int) { one: int = const 1; q: int = div one n; m: int = sub n one; call @down m; }
                @inner(n: int) { call @down n; }
                @outer(n: int) { call @inner n; }
                @main(n: int) { call @outer n; }""");
        assertThat(Shell.frugal("opt", "--passes=max", nested).out()).doesNotContain("@inner", "@outer");
        assertThat(always(nested, 1).err().lines().skip(3).map(line -> line.replaceAll("\\(.*bril", "(")))
                .containsExactly(
                        "  at down (:1:37)",
                        "  at down (:1:77)",
                        "  at inner (:2:18)",
                        "  at outer (:3:18)",
                        "  at main (:4:17)");
    }

    @Test
    void mainNeedsItsResultOnlyWhenItIsCalled() {
        assertThat(always(FAULTS.resolve("no-result.bril"), 0)).isEqualTo(new Shell(0, "", ""));
        Shell called = always(FAULTS.resolve("no-result.bril"), 1);
        assertThat(called.status()).isEqualTo(2);
        assertThat(called.err()).contains("10:3: error: @main ends without returning a value");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @main(n: bool) { br n .r .e; .r: f: bool = not n; call @main f; .e: ret n; }                 | true  | declared without a type
            @main(n: bool) { br n .r .e; .r: f: bool = not n; call @main f; .e: ret n; }                 | false | ''
            @main(n: bool): int { br n .r .e; .r: f: bool = not n; x: int = call @main f; .e: ret n; }   | true  | expected int, but got bool
            @main(n: bool): int { br n .r .e; .r: f: bool = not n; x: int = call @main f; .e: ret n; }   | false | ''
            @main(n: bool) { ret missing; }                                                              | true  | has not been assigned
            @other(n: bool) { }                                                                          | true  | there is no function @main
            """)
    void mainEndsAsInTheReference(String text, String argument, String error) throws IOException {
        Path program = file("a.bril", text);
        for (Path version : List.of(
                program,
                file("b.bril", Shell.frugal("opt", "--passes=max", program).out()))) {
            Shell run = always(version, argument);
            assertThat(run.status()).isEqualTo(error.isEmpty() ? 0 : 2);
            assertThat(run.err()).contains(error);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "int"   | -2.5 | -3
            "int"   | -0   | 0
            "bool"  | 1    | 1
            "int"   | true | true
            "float" | 3    | 3.00000000000000000
            """)
    void aLiteralIsReadAsInTheReference(String type, String value, String printed) throws IOException {
        Path program = file("a.json", """
                {"functions":[{"name":"main","instrs":[{"op":"const","dest":"x","type":%s,"value":%s},{"op":"print","args":["x"]}]}]}""".formatted(type, value));
        assertThat(always(program).out()).isEqualTo(printed + "\n");
    }

    @Test
    void optWritesNoNewIntThatADoubleCannotHold() throws IOException {
        String written = Shell.frugal("opt", "--emit=json", FAULTS.resolve("wide-constant.bril"))
                .out();
        assertThat(new ObjectMapper().readTree(written).findValues("value"))
                .isNotEmpty()
                .allMatch(value ->
                        new BigDecimal(value.doubleValue()).toBigInteger().equals(value.bigIntegerValue()));
        assertThat(run(file("a.json", written)).out()).isEqualTo("1000000014000000049\n");
    }

    @Test
    void optLeavesSuchAnIntOfTheSourceAsItIs() throws IOException {
        Path program = file(
                "a.bril", "@main { a: int = const 9007199254740993; b: int = const 1; c: int = sub a b; print c; }");
        assertThat(Shell.frugal("opt", "--passes=max", program).out()).contains("const 9007199254740993", "sub");
    }

    @Test
    void positionsAreNamedInErrorsAndSurviveOpt() throws IOException {
        String text = """
                {"functions":[
                {"name":"quot","pos":{"row":1,"col":1},"type":"int","args":[{"name":"n","type":"int"}],"instrs":[
                  {"label":"top","pos":{"row":2,"col":1}},
                  {"op":"div","dest":"q","type":"int","args":["n","n"],"pos":{"row":31,"col":7},"pos_end":{"row":31,"col":12},"src":"lib.ts"},
                  {"op":"ret","args":["q"]}]},
                {"name":"main","pos":{"row":40,"col":1},"args":[{"name":"n","type":"int"}],"instrs":[
                  {"op":"call","dest":"q","type":"int","funcs":["quot"],"args":["n"],"pos":{"row":41,"col":3}},
                  {"op":"print","args":["q"],"pos":{"row":42,"col":3}}]}]}""";
        Path program = file("a.json", text);
        ObjectMapper json = new ObjectMapper();
        assertThat(json.readTree(Shell.frugal("opt", "--passes=none", program).out()))
                .isEqualTo(json.readTree(text));
        Path written =
                file("b.json", Shell.frugal("opt", "--passes=max", program).out());
        assertThat(json.readTree(written.toFile()).findValuesAsText("row")).containsExactly("40", "31", "31", "42");
        for (Path version : List.of(program, written)) {
            assertThat(always(version, 0).err()).contains("error: division by zero (from lib.ts:31:7)");
        }
        assertThat(run(file("c.json", text.replace("print", "prant"))).err())
                .contains("unknown operation 'prant' (from source:42:3)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bcm", "lcm", "spre", "ssr"})
    void bothInvariantsThatMayFailMove(String pass) {
        assertThat(run("--stats", "--tier=static", "--passes=" + pass, FAULTS.resolve("two-invariants.fg"))
                        .err())
                .contains("mul: 2\n");
    }

    @Test
    void expansionLeavesNoRepeat() {
        assertThat(run(
                                "--stats",
                                "--tier=static",
                                "--passes=expand(growth=0)",
                                FAULTS.resolve("expand-repeat.bril"),
                                1,
                                2,
                                3,
                                true)
                        .err())
                .contains("add: 2\n");
        String expanded = Shell.frugal(
                        "opt", "--emit=fir", "--passes=expand(growth=0)", FAULTS.resolve("expand-invariant.bril"))
                .out();
        Graph graph = IrParser.parse(new SourceText("a.fir", expanded), List.of(Bril.dialect()))
                .functions()
                .getFirst();
        assertThat(new Loops(graph).all())
                .isNotEmpty()
                .allMatch(loop -> loop.body().stream()
                        .allMatch(b -> graph.block(b).instrs().stream()
                                .noneMatch(instr -> instr.op().mnemonic().equals("mul"))));
    }
}
