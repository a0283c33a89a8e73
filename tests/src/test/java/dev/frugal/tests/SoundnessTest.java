package dev.frugal.tests;

import static dev.frugal.tests.support.Configurations.always;
import static dev.frugal.tests.support.Configurations.assertPrints;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frugal.lang.Frugal;
import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A test for each way in which a careless optimizer would change what a program does. */
class SoundnessTest {
    private static final List<String> PIPELINES = List.of(
            "default",
            "max",
            "rotate,bcm,dce",
            "rotate,peel,lcm,tcm",
            "rotate,spre,ssr,fold,dce",
            "expand(k=1),dce",
            "pdce,once,reuse(min=0),fold,dce");

    /** Checks that every pipeline in each tier behaves as no passes do, and returns that behaviour. */
    private static Guest.Behaviour unchanged(String text) {
        Guest.Behaviour plain = Guest.run(text, "Passes=none").behaviour();
        for (String passes : PIPELINES) {
            for (String tier : List.of("Tier=static", "Threshold=1", "Threshold=3")) {
                assertThat(Guest.run(text, "Passes=" + passes, tier).behaviour())
                        .as(passes + " " + tier)
                        .isEqualTo(plain);
            }
        }
        return plain;
    }

    /** A program that warms {@code f(a, b)} on (6, 3), and then calls it with the given arguments. */
    private static Guest.Behaviour afterWarming(String body, String arguments) {
        return unchanged("function f(a, b) {\n" + body
                + "\n}\nfunction main() { for (w = 0; w < 5; w += 1) { f(6 + w, 3); } println(\"go\"); return f("
                + arguments + "); }");
    }

    @Test
    void aFailureStaysBelowOutput() {
        assertThat(afterWarming("for (i = 0; i < 3; i += 1) { println(i); x = a / b; }", "1, 0")
                        .output())
                .endsWith("go\n0\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "v * cube | * is not defined for Array of length 33 and Number 27",
                "v(1) | undefined function: Array of length 33 cannot be called",
                "sqrt(v) | sqrt is not defined for Array of length 33",
                "inner([v]) | - is not defined for Array of length 33",
                "[1][v] | an array's index must be an integer, not Array of length 33"
            })
    void aCaughtMessageHasTheLengthOfItsMoment(String work, String message) {
        String program = """
                function inner(rows) { return -rows[0]; }
                function check(v, n) { cube = n * n * n; try { x = %s; } catch (e) { return e.message; } }
                function main() { v = [1, 2, 3]; for (i = 0; i < 30; i++) { push(v, i); last = check(v, 3); } return last; }""";
        assertThat(unchanged(program.formatted(work)).result()).isEqualTo(message);
    }

    /** Reading the string takes nearly 2 GB, and the text of the array more than any heap. */
    @ParameterizedTest
    @ValueSource(strings = {"str(v)", "str(s)", "s == t", "s != t", "indexOf(s, t)", "has(o, s)"})
    void aVastTextIsNotReadAboveAFailure(String work) {
        String program = """
                function f(d, v, s, t) {
                  s = "" + s; t = "" + t; o = new();
                  if (d > 2) { p = %1$s; }
                  q = 60 / d;
                  return [p, q, %1$s];
                }
                function main() {
                  for (i = 1; i < 9; i++) { f(i, [i], "s" + i, "t" + i); }
                  s = "\\u0100 seven"; for (i = 0; i < 27; i++) { s += s; }
                  try { f(0, [s, s], s + "s", s + "t"); } catch (e) { return e.message; }
                }""";
        assertThat(unchanged(program.formatted(work)).result()).isEqualTo("division by zero");
    }

    @Test
    void aFailureStaysBelowAStore() {
        try (Context context = Context.newBuilder()
                .option("frugal.Tier", "static")
                .option("frugal.Passes", "rotate,bcm")
                .build()) {
            context.eval(
                    Frugal.ID,
                    "function make() { return [0]; } function f(v, b) { do { v[0] = 1; x = 1 / b; } while (x < 0); }");
            org.graalvm.polyglot.Value array =
                    context.getBindings(Frugal.ID).getMember("make").execute();
            assertThatThrownBy(
                            () -> context.getBindings(Frugal.ID).getMember("f").execute(array, 0))
                    .hasMessage("division by zero");
            assertThat(array.getArrayElement(0).asInt()).isEqualTo(1);
        }
    }

    @Test
    void aFailureStaysBelowAnother() {
        assertThat(afterWarming("for (i = 0; i < 3; i += 1) { y = i - a;\nx = 1 / b; }", "\"s\", 0")
                        .errorLine())
                .isEqualTo(2);
    }

    @Test
    void aFailureKeepsItsPosition() {
        assertThat(afterWarming("if (a == 7) { x = a / b; println(1); }\nelse { x = a / b; }", "1, 0")
                        .errorLine())
                .isEqualTo(3);
    }

    @Test
    void anUnusedResultMayStillFail() {
        assertThat(afterWarming("x = a / b;", "1, 0").error()).startsWith("division by zero");
    }

    @Test
    void theRepeatOfAFailingOperationGoes() {
        assertThat(Guest.run(
                                "function f(a, b) { println(a / b); println(a / b); } function main() { f(6, 3); }",
                                "Tier=static")
                        .count("div"))
                .isEqualTo(1);
    }

    @Test
    void aLoopThatRunsZeroTimesComputesNothing() {
        assertThat(afterWarming("for (i = 0; i < a; i += 1) { x = 1 / b; } return 5;", "0, 0")
                        .result())
                .isEqualTo("5");
    }

    @Test
    void floatsNeitherReassociateNorDistribute() {
        assertThat(afterWarming("return [a + b - b, (a + 0.2) * b == a * b + 0.2 * b, a * 0];", "-0.1, 1e17")
                        .result())
                .isEqualTo("[0.0, true, -0.0]");
    }

    @Test
    void stringsDoNotCommute() {
        assertThat(afterWarming("return [a + b, b + a];", "\"x\", 1").result()).isEqualTo("[x1, 1x]");
    }

    @Test
    void divisionDoesNotDistribute() {
        assertThat(afterWarming("return [a / b + 1 / b, (a + 1) / b, a / b * b];", "5, 3")
                        .result())
                .isEqualTo("[1, 2, 3]");
    }

    @Test
    void theFourConstantsStayApart() {
        assertThat(afterWarming("return [a * 1, a * 1.0, a * 0.0, a * -0.0];", "2, 0")
                        .result())
                .isEqualTo("[2, 2.0, 0.0, -0.0]");
    }

    @Test
    void aLoadEndsAtAStoreThroughAnAliasOrACall() {
        assertThat(unchanged("""
                function bump(o) { o.x += 1; }
                function f(p, q) { s = 0; for (i = 0; i < 5; i += 1) { s += p.x; q.x = i; s += p.x; bump(q); s += p.x; } return s; }
                function main() { o = new(); o.x = 0; return f(o, o); }""").result()).isEqualTo("35");
    }

    @Test
    void aComputedKeyAliasesANamedField() {
        assertThat(afterWarming("o = new(); o.x3 = 1; first = o.x3; o[\"x\" + b] = a; return first + o.x3;", "10, 3")
                        .result())
                .isEqualTo("11");
    }

    @Test
    void concatenatingAnArrayReadsIt() {
        assertThat(afterWarming("v = [a]; s = \"\" + v; v[0] = b; return s + (\"\" + v) + str(v);", "1, 2")
                        .result())
                .isEqualTo("[1][2][2]");
    }

    @Test
    void twoAllocationsAreNeverOneValue() {
        assertThat(unchanged(
                                "function make() { return [1]; } function main() { for (i = 0; i < 5; i += 1) { same = make() == make() || new() == new(); } return same; }")
                        .result())
                .isEqualTo("false");
    }

    @Test
    void aRedefinitionInMidLoopIsSeenEvenThroughACallee() {
        assertThat(unchanged("""
                function leaf(x) { return x * 2; }
                function middle(x) { return leaf(x) + 1; }
                function maybe(i) { if (i == 6) { defineFunction("function leaf(x) { println(x); return 0; }"); } }
                function main() { s = 0; for (i = 0; i < 9; i += 1) { s += middle(5); maybe(i); s += middle(5); } return s; }""")).isEqualTo(new Guest.Behaviour("5\n".repeat(5), "148", "", 0));
    }

    @Test
    void aRedefinedBuiltinIsNoLongerPure() {
        assertThat(unchanged(
                                "function main() { for (i = 0; i < 8; i += 1) { x = sqrt(4); if (i == 5) { defineFunction(\"function sqrt(x) { println(x); }\"); } } }")
                        .output())
                .isEqualTo("4\n4\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "while (b == 0) { } return 1 / b;",
                "unused = spin(b); return 1;",
                "do { s = s + a * b; } while (true);"
            })
    void anEndlessLoopStaysEndlessAndCanBeCancelled(String body) throws Exception {
        try (Context context =
                        Context.newBuilder().option("frugal.Passes", "max").build();
                ExecutorService runner = Executors.newSingleThreadExecutor()) {
            Future<?> run = runner.submit(() -> context.eval(
                    Frugal.ID,
                    "function spin(b) { while (b == 0) { } } function f(a, b) { s = 0; " + body
                            + " } function main() { f(1, 0); }"));
            assertThatThrownBy(() -> run.get(1500, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
            context.close(true);
            assertThatThrownBy(run::get)
                    .cause()
                    .isInstanceOfSatisfying(
                            PolyglotException.class,
                            error -> assertThat(error.isCancelled()).isTrue());
        } catch (PolyglotException closing) {
            assertThat(closing.isCancelled()).isTrue();
        }
    }

    @Test
    void aDivisionDoesNotMoveAboveAnExit() {
        assertPrints(Places.input("early-division.fg"), "bye 4");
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
    void aFailureDoesNotBorrowTheSafetyOfAnEqualValue(
            String first, String second, int neutral, String error, @TempDir Path folder) throws IOException {
        Shell run = always(Files.writeString(folder.resolve("a.bril"), """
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
}
