package dev.frugal.expansion;

import static dev.frugal.lab.Lab.graph;
import static dev.frugal.lab.Lab.optimize;
import static dev.frugal.lab.Lab.print;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.catalog.Catalog;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Graph;
import dev.frugal.lab.Lab;
import dev.frugal.lab.RandomGraphs;
import dev.frugal.lab.Trace;
import dev.frugal.pass.Optimization;
import dev.frugal.text.SourceText;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures are those of the 1999 paper, rebuilt from its prose. */
class ExpansionTest {
    private static int computations(String passes, Graph graph, String path) {
        Trace trace = Trace.along(optimize(passes, graph), path);
        assertThat(trace.behaviour).isEqualTo(Trace.along(graph, path).behaviour);
        return trace.computedTerms.size();
    }

    @Test
    void figure2cReusesADifferentValueOnEachPath() {
        Graph graph = graph("a, b, c", """
                top: either l r
                l: x = add a, b; d = copy a; jump end
                r: x = add c, b; d = copy c; jump end
                end: print x; y = add d, b; return y
                """);
        assertThat(Stream.of("T", "F").map(path -> computations("expand", graph, path)))
                .containsExactly(1, 1);
        assertThat(computations("lcm", graph, "T")).isEqualTo(2);
    }

    @Test
    void figure3aIsBeyondAnyMotion() {
        Graph graph = graph("a, b, c", """
                top: either l r
                l: c = copy a; jump join
                r: x = add a, b; y = add c, b; print x, y; jump join
                join: either one two
                one: z = add a, b; return z
                two: z = add c, b; return z
                """);
        assertThat(Stream.of("TT", "TF", "FT", "FF").map(path -> computations("expand", graph, path)))
                .containsExactly(1, 1, 2, 2);
        assertThat(computations("lcm", graph, "FT")).isEqualTo(3);
        assertThat(computations("spre", graph, "FT")).isEqualTo(3);
    }

    @Test
    void figure8LosesItsInvariantsWithoutAnyCopy() {
        Graph graph = graph(
                "a, b", "test: either body end; body: x = mul a, b; y = add x, 1; print y; jump test; end: return");
        assertThat(computations("expand", graph, "TTTTT")).isEqualTo(2);
        assertThat(Trace.along(optimize("expand", graph), "TTTTT").count(Copy.COPY))
                .isZero();
        assertThat(computations("lcm", graph, "TTTTT")).isEqualTo(10);
    }

    @Test
    void figure9IsGoneAtKOne() {
        Graph graph = graph(
                "x, y",
                "loop: u = add x, 1; v = add y, 1; print u, v; y = copy x; x = input; either loop end; end: return");
        assertThat(computations("expand(k=0)", graph, "TTTTT")).isEqualTo(12);
        assertThat(computations("expand(k=1)", graph, "TTTTT")).isEqualTo(7);
        assertThat(computations("lcm", graph, "TTTTT")).isEqualTo(12);
    }

    @Test
    void foldsConstantsButRunsNoLoop() {
        Graph graph = graph(
                "a",
                "top: i = copy 0; jump loop; loop: x = mul i, a; i = add i, 1; print x; either loop end; end: return");
        assertThat(computations("expand", graph, "")).isZero();
        assertThat(computations("expand(growth=0)", graph, "TTT")).isEqualTo(6);
    }

    @Test
    void copiesThatGainNothingAreMerged() {
        Graph graph = graph(
                "a, b",
                "top: either l j; l: x = add a, b; print x; jump j; j: y = add a, b; either m n; m: b = copy y; jump n; n: print a, b; return");
        assertThat(print(optimize("expand", graph))).containsOnlyOnce("print a, b");
    }

    @Test
    void atItsBudgetItLeavesACorrectGraphAndARemark() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 24; i++) {
            text.append("n%d: either t%d n%d; t%d: x = f a, %d; print x; jump n%d;"
                    .formatted(i, i, i + 1, i, i % 12, i + 1));
        }
        Graph graph = graph("a", text + "n24: return");
        Optimization result = Catalog.load().pipeline("expand").record(graph, Lab.SEMANTICS, new SourceText("", ""));
        assertThat(result.output().size()).isLessThan(3 * graph.size());
        assertThat(result.remarks()).anyMatch(remark -> remark.message().contains("reached its size budget"));
        for (int path = 0; path < 20; path++) {
            assertThat(Trace.of(result.output(), path).behaviour).isEqualTo(Trace.of(graph, path).behaviour);
        }
    }

    @Property(tries = 1000, seed = "8")
    void onAcyclicGraphsNoValueIsComputedTwiceAndNoPathIsLonger(@ForAll long seed) {
        Graph graph = RandomGraphs.ACYCLIC.graph(seed);
        Graph expanded = optimize("expand(k=0,growth=0)", graph);
        for (int path = 0; path < 8; path++) {
            Trace trace = Trace.of(expanded, path);
            assertThat(trace.behaviour).isEqualTo(Trace.of(graph, path).behaviour);
            assertThat(trace.computedTerms)
                    .as(() -> print(graph) + "\n" + print(expanded))
                    .doesNotHaveDuplicates();
            assertThat(trace.steps)
                    .hasSizeLessThanOrEqualTo(Trace.of(graph, path).steps.size());
        }
    }

    @Test
    void aValueKeepsEverySpelling() {
        Graph graph = graph("a, b, c", """
                top: p = add a, b; q = add p, c; r = add b, c; s = add a, r; print q, s; either again end
                again: t = add a, r; print t; jump end
                end: return
                """);
        assertThat(computations("expand(growth=0)", graph, "T")).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"expand", "expand(growth=0)", "expand(min=4)"})
    void aConstantThatALoopDoesNotComputeStaysKnown(String pass) {
        Graph graph = graph("a", """
                top: c = copy 5; either loop seven
                seven: c = copy 7; jump loop
                loop: x = mul a, c; print x; either loop end
                end: return
                """);
        assertThat(Stream.of("TTTT", "FTTT").map(path -> computations(pass, graph, path)))
                .containsExactly(1, 1);
    }

    @Test
    void beyondTheBudgetEachBlockStillLosesItsOwnRepeats() {
        int steps = 300;
        StringBuilder blocks = new StringBuilder();
        for (int s = 0; s < steps; s++) {
            // The products pile up as values to remember, and so spend the budget. The sums only pass c on.
            blocks.append("""
                    sums%d: x = add a, d; y = add d, a; print x, y; d = copy y; jump product%1$d
                    product%1$d: z = mul c, %d; print z; jump sums%d
                    """.formatted(s, s + 2, s + 1));
        }
        Graph graph = graph("a, c, d", blocks + "sums" + steps + ": return c\n");
        assertThat(computations("expand(copies=2)", graph, "")).isEqualTo(2 * steps);
    }

    @Property(tries = 1500, seed = "12")
    void everyKRedundancyGoesAndNoPathIsLonger(@ForAll long seed) {
        int k = Math.floorMod(seed, 3);
        RandomGraphs family = (seed & 4) == 0 ? RandomGraphs.WITH_FAILURES : RandomGraphs.MANY_FAILURES;
        Graph graph = (seed & 24) == 0
                ? family.acyclic().graph(seed)
                : new RandomGraphs(4, true, family.statements()).graph(seed);
        Graph expanded = optimize("expand(growth=0,k=" + k + ")", graph);
        for (int path = 0; path < 8; path++) {
            Trace before = Trace.of(graph, path);
            Trace after = Trace.of(expanded, path);
            assertThat(after.behaviour).isEqualTo(before.behaviour);
            assertThat(after.computedTerms)
                    .as("k=" + k + " " + path + "\n" + print(graph))
                    .hasSizeLessThanOrEqualTo(Redundancies.unavoidable(before, k));
            assertThat(after.steps).hasSizeLessThanOrEqualTo(before.steps.size());
        }
    }
}
