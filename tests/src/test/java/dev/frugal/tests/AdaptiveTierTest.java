package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.analysis.Loops;
import dev.frugal.ir.Const;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Graph;
import dev.frugal.lang.Frugal;
import dev.frugal.tests.support.Guest;
import dev.frugal.text.IrPrinter;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveTierTest {
    private static final String BIG = "1000000000000000000000000007";

    /** The operations that run in each of 1,000 further iterations, once the loop is optimized. */
    private static long perIteration(String operation, String passes, String program) {
        Guest.Run longer = Guest.checked(program.replace("TRIPS", "2000"), passes);
        assertThat(longer.behaviour().error()).isEmpty();
        return Math.round((longer.count(operation)
                        - Guest.run(program.replace("TRIPS", "1000"), "Passes=" + passes)
                                .count(operation))
                / 1000.0);
    }

    @Test
    void coldCodeIsNotOptimized() {
        assertThat(Guest.run("function main() { for (i = 0; i < 10; i += 1) { println(i); } }")
                        .statistics()
                        .tierUps())
                .isZero();
    }

    @Test
    void oneFunctionGetsAPlacementForEachKindOfOperand() {
        String program = "function f(n, a, b) { for (i = 0; i < n; i += 1) { x = a + b; y = b + a; } return [x, y]; }"
                + "function main() { return f(TRIPS, ARGUMENTS); }";
        // Small sums are left to Graal. Big ones leave the loop as one, since they commute. Strings leave it as two.
        assertThat(sumsAheadOfAndInTheLoop(program.replace("ARGUMENTS", "3, 4")))
                .containsExactly(0L, 2L);
        assertThat(sumsAheadOfAndInTheLoop(program.replace("ARGUMENTS", BIG + ", 3 * " + BIG)))
                .containsExactly(1L, 0L);
        assertThat(sumsAheadOfAndInTheLoop(program.replace("ARGUMENTS", "\"x\", \"y\"")))
                .containsExactly(2L, 0L);
    }

    private static List<Long> sumsAheadOfAndInTheLoop(String program) {
        Graph graph = Guest.run(program.replace("TRIPS", "100"), "Passes=" + Guest.DEFAULT_EVERYWHERE)
                .tierUps()
                .getFirst()
                .optimization()
                .output();
        Loops loops = new Loops(graph);
        return Stream.of(0, 1)
                .map(depth -> IntStream.range(0, graph.blockCount())
                        .filter(b -> loops.depth(b) == depth)
                        .boxed()
                        .flatMap(b -> graph.block(b).instrs().stream())
                        .filter(instr -> instr.op().generic().mnemonic().equals("add")
                                && !(instr.op() instanceof Deferred)
                                && !instr.args().contains(new Const(1L)))
                        .count())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rotate,lcm  | mul  | 1 | s += a * b;
            rotate,tcm  | mul  | 1 | s += a * b; a += 1;
            rotate,tcm  | mul  | 1 | s += a * b; a -= 7;
            rotate,tcm  | mul  | 1 | s += a * b; a += d;
            rotate,ssr  | mul  | 1 | s += (i + 1) * b;
            default     | mul  | 1 | s += a * b; a += d;
            default     | div  | 1 | s += (a + i + 1) / b - (a + i) / b;
            default     | div  | 1 | println(i); s += a / d;
            default     | mul  | 1 | s += v[0] * b;
            default     | mul  | 1 | if (i % 3 != 1) { s += a * b * i; } else { s += b * a * i; }
            rotate,tcm  | load | 1 | v[i + 1] = i; s += v[i + 1];
            max         | load | 1 | v[i + 1] = v[i] + 1;
            max         | load | 2 | s += v[i] + v[i + 1] + v[i + 2];
            """)
    void workLeavesTheLoop(String passes, String operation, long saved, String body) {
        String program = "function f(n, a, b, d, v) { s = 0; for (i = 0; i < n; i += 1) { " + body
                + " } return s; } function main() { return f(TRIPS, " + BIG + ", " + BIG
                + "9, 12345, array(2002, 5)); }";
        assertThat(perIteration(operation, "none", program) - perIteration(operation, passes, program))
                .isGreaterThanOrEqualTo(saved);
    }

    @Test
    void thriftyMotionCarriesAStoredValueToTheNextIteration() {
        assertThat(
                        perIteration(
                                "load",
                                "rotate,tcm",
                                "function main() { v = array(2001, 1); for (i = 1; i <= TRIPS; i += 1) { v[i] = v[i - 1] + i; } return v[1000]; }"))
                .isZero();
    }

    @Test
    void aPolymorphicOperationMovesToWhereItsTypesAreKnown() {
        Graph graph = Guest.run(
                        "function f(c) { if (c) { x = length(c); } else { x = str(c); } return x + x; } function main() { f(false); }",
                        "Tier=static",
                        "Passes=tcm")
                .tierUps()
                .getLast()
                .optimization()
                .output();
        assertThat(new IrPrinter(Frugal.dialect(), false).graph(graph))
                .contains("add.int x", "add.string x")
                .doesNotContain("add x");
    }

    /** The example of Hailperin's section 5: only the first receiver's class is unknown. */
    @Test
    void aMethodIsBoundStaticallyWhereItsClassIsKnown() {
        String program = """
                class A { function init(n) { this.n = n; } function more() { return this.n > 0; } }
                class B extends A { function more() { return true; } }
                function f(x) { do { again = x.more(); x = new A(x.n - 1); } while (again); }
                function main() { f(new B(500)); }""";
        assertThat(Guest.run(program, "Tier=static", "Passes=lcm").count("lookup"))
                .isEqualTo(501);
        assertThat(Guest.run(program, "Tier=static", "Passes=tcm").count("lookup"))
                .isEqualTo(1);
    }

    @Test
    void aLookupLeavesALoopWhateverTheMethodsDo() {
        String program = """
                class A { function m() { println(1); } }
                class B { function m() { this.m = 2; } }
                function f(x, n) { for (i = 0; i < n; i += 1) { x.m(); } }
                function main() { for (k = 0; k < 5; k += 1) { f(new A(), 1); f(new B(), 1); } f(new A(), TRIPS); f(new B(), TRIPS); }""";
        assertThat(perIteration("lookup", "default", program)).isZero();
    }

    @Test
    void aPureCallInALoopConditionIsMadeOnce() {
        String program = """
                function isqrt(n) { return search(n, 0, n + 1); }
                function search(n, low, high) { if (high - low < 2) { return low; } m = (low + high) / 2; if (m * m <= n) { return search(n, m, high); } return search(n, low, m); }
                function main() { n = TRIPS * TRIPS; d = 0; while (d <= isqrt(n)) { d += 1; } return d; }""";
        assertThat(perIteration("call", "default", program)).isZero();
        assertThat(Guest.run(program.replace("TRIPS", "64"), "Tier=static").count("call"))
                .isEqualTo(Guest.run(program.replace("TRIPS", "64").replace("while", "if"), "Passes=none")
                        .count("call"));
    }

    @Test
    void aStableArgumentIsAConstantUntilItChanges() {
        Guest.Run run = Guest.run(
                "function f(a) { return a * a * a; } function main() { for (i = 0; i < 500; i += 1) { o = new(); o.f = f; println(o.f(i / 499 + 7)); } }",
                "Passes=fold");
        assertThat(run.count("mul")).isLessThan(2 * 60);
        assertThat(run.statistics().deoptimizations()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if (i == 150) { a = \"s\"; }",
                "if (i == 150) { v[0] = 0.5; }",
                "a = a * 3 + 1;",
                "if (i % 7 == 0) { defineFunction(\"function g(x) { return \" + i + \"; }\"); }",
                "v[0] = [1, 2.5, \"t\", 1 << 70][i / 60 % 4];"
            })
    void changesInMidLoopGiveTheBaselinesResultsAndBoundedWork(String change) {
        String program =
                "function g(x) { return x; } function main() { a = 1; v = [2]; for (i = 0; i < 1500; i += 1) { println(g(a) + v[0] + g(a)); "
                        + change + " } }";
        Guest.Run run = Guest.checked(program, Guest.DEFAULT_EVERYWHERE);
        assertThat(run.statistics().tierUps()).isBetween(1L, 13L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 10, 57})
    void everyGuardCanFailAtItsNthExecution(int execution) {
        String program = """
                function id(x) { println(x); return x; }
                function f(o, v, a) { s = 0; for (i = 0; i < 6; i += 1) { s += a * o.x + id(i) * (v[i % 2] - a * o.x); v[1] = s % 100; } return s; }
                function main() { o = new(); o.x = 1 << 70; v = [1, 2]; for (k = 0; k < 80; k += 1) { println(k + f(o, v, k) + v[1]); } }""";
        for (String passes : List.of(Guest.DEFAULT_EVERYWHERE, "max,cleanup")) {
            Guest.Run drilled = Guest.checked(program, passes, "Threshold=4", "FailGuardsAt=" + execution);
            assertThat(drilled.statistics().deoptimizations()).isGreaterThanOrEqualTo(7);
        }
    }
}
