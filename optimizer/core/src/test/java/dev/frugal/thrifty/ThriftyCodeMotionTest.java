package dev.frugal.thrifty;

import static dev.frugal.lab.Lab.graph;
import static dev.frugal.lab.Lab.optimize;
import static dev.frugal.lab.Lab.print;
import static dev.frugal.lab.Lab.where;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frugal.catalog.Catalog;
import dev.frugal.cost.CostModel;
import dev.frugal.cost.Costs;
import dev.frugal.cost.Nodes;
import dev.frugal.cost.Term;
import dev.frugal.dataflow.BitTable;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Var;
import dev.frugal.lab.Lab;
import dev.frugal.lab.Toy;
import dev.frugal.lab.Trace;
import dev.frugal.motion.Predicates;
import dev.frugal.motion.Terms;
import dev.frugal.strength.ProductInfo;
import dev.frugal.strength.Products;
import dev.frugal.strength.Witnesses;
import dev.frugal.text.IrPrinter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThriftyCodeMotionTest {
    /** Hailperin's figure 1, rebuilt from the prose. */
    private static final Graph FIGURE_1 = graph("", """
            n1: either n2 n3 !1:1
            n2: a = input; b = input; jump n4 !2:1
            n3: a = copy 2; b = copy 3; jump n5 !3:1
            n4: jump n6 !4:1
            n5: jump n6 !5:1
            n6: jump n7 !6:1
            n7: x = mul a, b; print x; either n8 n9 !7:1
            n8: a = copy 1; jump n10 !8:1
            n9: b = sub b, 1; jump n11 !9:1
            n10: jump n12 !10:1
            n11: jump n13 !11:1
            n12: jump n14 !12:1
            n13: jump n14 !13:1
            n14: either n15 n16 !14:1
            n15: jump n7 !15:1
            n16: y = mul a, b; return y !16:1
            """);

    private final Nodes nodes = Lab.nodes(FIGURE_1);
    private final Terms terms = new Terms(nodes, (instr, _) -> instr.op() == Toy.Operator.MUL, 1);
    private final Term product = terms.all().getFirst();
    private final Costs costs = new SpecializedCosts().costs(nodes, terms.all());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
             1 | mul a, b   | 4 | T T T T
             2 | mul a, b   | 4 | T T T T
             3 | mul a, b   | 4 | T T T T
             4 | mul a, b   | 4 | T T T T
             5 | copy 6     | 2 | 2 T 3 T
             6 | mul a, b   | 4 | T T T T
             7 | mul a, b   | 4 | T T T T
             8 | nop        | 1 | T 0 T 0
             9 | nop        | 1 | T 0 T 0
            10 | copy b     | 2 | 1 T T 0
            11 | sub %h1, a | 3 | T 0 T -1
            12 | copy b     | 2 | 1 T T 0
            13 | sub %h1, a | 3 | T 0 T -1
            14 | mul a, b   | 4 | T T T T
            15 | mul a, b   | 4 | T T T T
            16 | mul a, b   | 4 | T T T T
            """)
    void matchesFigures3And8(int paperNode, String computation, int cost, String info) {
        int node = Lab.paperNodes(nodes).get(paperNode);
        assertThat(costs.computation(product, node).stream()
                        .map(instr -> new IrPrinter(Toy.DIALECT, false).operation(instr.op(), instr.args()))
                        .findFirst()
                        .orElse("nop"))
                .isEqualTo(computation);
        assertThat(costs.cost(product, node)).isEqualTo(cost);
        ProductInfo found = new Products(nodes, terms.all(), new Witnesses(nodes, terms.all())).info(product, node);
        assertThat(Stream.of(
                                found.a().value(),
                                found.a().delta(),
                                found.b().value(),
                                found.b().delta())
                        .map(part -> Objects.toString(part, "T"))
                        .collect(joining(" ")))
                .isEqualTo(info);
    }

    @Test
    void solvesThePapersPredicates() {
        Predicates predicates = new Predicates(nodes, terms);
        BitTable delayed = predicates.thriftyDelayed(costs);
        assertThat(where(nodes, predicates.busy())).containsExactly(4, 5, 10, 11);
        assertThat(where(nodes, predicates.latest(predicates.delayed()))).containsExactly(7, 16);
        assertThat(where(nodes, delayed)).containsExactly(4, 5, 10, 11, 12, 13);
        assertThat(where(nodes, predicates.latest(delayed))).containsExactly(4, 5, 12, 13);
    }

    @Test
    void yieldsFigure2() {
        Map<Integer, String> insertions = new TreeMap<>();
        for (Block block : optimize("tcm(rounds=1)", FIGURE_1).blocks()) {
            block.instrs().stream()
                    .filter(instr -> new Var("%h1").equals(instr.dest()))
                    .forEach(instr ->
                            insertions.put(block.exit().site().line(), new IrPrinter(Toy.DIALECT, false).instr(instr)));
        }
        assertThat(insertions)
                .isEqualTo(Map.of(4, "%h1 = mul a, b", 5, "%h1 = copy 6", 12, "%h1 = copy b", 13, "%h1 = sub %h1, a"));
    }

    /** Figure 9, rebuilt: an update in the inner loop could cost more than the outer loop's product. */
    @Test
    void leavesFigure9Alone() {
        Graph nest = graph(
                "a, b",
                "outer: x = mul a, b; print x; jump inner; inner: a = add a, 1; either inner next; next: either outer end; end: return");
        assertThat(optimize("tcm", nest)).isEqualTo(nest);
    }

    /** Figure 4, rebuilt: the first product looks isolated, but an update reads it. */
    @Test
    void isolationCountsTheUsesOfUpdates() {
        assertThat(print(optimize(
                        "tcm(rounds=1)",
                        graph("a, b", "top: x = mul a, b; a = add a, 1; y = mul a, b; print x; return y"))))
                .isEqualTo("b0: %h1 = mul a, b; x = copy %h1; a = add a, 1; y = add %h1, b; print x; return y\n");
    }

    @Test
    void constantsArriveThroughOtherVariables() {
        assertThat(
                        print(
                                optimize(
                                        "tcm,dce",
                                        graph(
                                                "b",
                                                "top: k = copy 6; either l r; l: a = copy k; b = copy 7; jump end; r: a = input; jump end; end: x = mul a, b; return x"))))
                .contains("copy 42");
    }

    @ParameterizedTest
    @CsvSource({"add a; 5", "sub a; 2", "add a; d", "sub a; d"})
    void stepsOfAnySizeAreReduced(String step) {
        Graph loop = graph(
                "a, b, d",
                "loop: x = mul a, b; print x; a = " + step.replace(';', ',') + "; either loop end; end: return");
        Trace reduced = Trace.along(optimize("tcm", loop), "TTTTTTTTT");
        assertThat(reduced.behaviour).isEqualTo(Trace.along(loop, "TTTTTTTTT").behaviour);
        assertThat(reduced.count(Toy.Operator.MUL)).isEqualTo(2);
    }

    @Test
    void aLoadBecomesACopyOfWhatThePreviousIterationStored() {
        Graph loop = graph(
                "i",
                "loop: j = sub i, 1; x = load j; y = f x, i; store i, y; print y; i = add i, 1; either loop end; end: return");
        Trace replaced = Trace.along(optimize("tcm", loop), "TTTTT");
        assertThat(replaced.behaviour).isEqualTo(Trace.along(loop, "TTTTT").behaviour);
        assertThat(replaced.count(Toy.Action.LOAD)).isEqualTo(1);
        assertThat(Trace.along(optimize("lcm", loop), "TTTTT").count(Toy.Action.LOAD))
                .isEqualTo(6);
    }

    private static Graph runWith(Costs answers, Graph graph) {
        Catalog catalog = Catalog.load();
        catalog.add(new CostModel() {
            @Override
            public String name() {
                return "mine";
            }

            @Override
            public Costs costs(Nodes unused, List<Term> all) {
                return answers;
            }
        });
        return catalog.pipeline("tcm(costs=mine,rounds=1)").run(graph, Lab.SEMANTICS);
    }

    @Test
    void aModelThatBreaksTheConstraintsIsReportedWithTheEdge() {
        Graph line = graph("a, b", "top: print a !3:1; x = mul a, b !4:1; return x");
        assertThatThrownBy(() -> runWith((_, node) -> 9 - node, line))
                .hasMessageContaining(
                        "cost model mine: the cost of mul a, b falls from 9 to 8 on the edge b0.0 (line 3) -> b0.1 (line 4)");
        assertThatThrownBy(() -> runWith((_, node) -> node, line)).hasMessageContaining("rises without a join");
    }

    @Test
    void anUpdateLosesATie() {
        Graph diamond = graph(
                "a, b", "top: either l r; l: print a; jump end; r: print b; jump end; end: x = mul a, b; return x");
        Costs updateAfterTheJoin = new Costs() {
            @Override
            public int cost(Term term, int node) {
                return 3;
            }

            @Override
            public List<Instr> computation(Term term, int node) {
                return node >= Lab.nodes(diamond).entry(3) ? List.of() : Costs.super.computation(term, node);
            }
        };
        assertThat(print(runWith(updateAfterTheJoin, diamond)))
                .contains("print a; %h1 = mul a, b", "print b; %h1 = mul a, b");
    }
}
