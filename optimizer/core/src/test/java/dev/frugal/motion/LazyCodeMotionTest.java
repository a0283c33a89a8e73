package dev.frugal.motion;

import static dev.frugal.lab.Lab.graph;
import static dev.frugal.lab.Lab.optimize;
import static dev.frugal.lab.Lab.print;
import static dev.frugal.lab.Lab.where;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.cost.Nodes;
import dev.frugal.dataflow.BitTable;
import dev.frugal.ir.Graph;
import dev.frugal.lab.Lab;
import dev.frugal.lab.Toy;
import dev.frugal.lab.Trace;
import java.util.List;
import org.junit.jupiter.api.Test;

class LazyCodeMotionTest {
    /** Figure 1 of the 1992 paper, rebuilt from its prose. Node 12's three-way branch takes two blocks. */
    private static final Graph FIGURE_1 = graph("a, b, c", """
            n1: either n2 n4 !1:1
            n2: a = copy c; jump n3 !2:1
            n3: x = add a, b; jump n5 !3:1
            n4: jump n5 !4:1
            n5: either n6 n7 !5:1
            n6: either n8 n9 !6:1
            n7: jump n18 !7:1
            n8: jump n11 !8:1
            n9: jump n12 !9:1
            n10: y = add a, b; jump n11 !10:1
            n11: either n10 n14 !11:1
            n12: either n13 rest !12:1
            rest: either n15 n17
            n13: jump n12 !13:1
            n14: jump n16 !14:1
            n15: y = add a, b; jump n16 !15:1
            n16: z = add a, b; print z; jump n18 !16:1
            n17: x = add a, b; jump n18 !17:1
            n18: return !18:1
            """);

    @Test
    void solvesThePapersPredicates() {
        Nodes nodes = Lab.nodes(FIGURE_1);
        Terms terms = new Terms(nodes, (_, _) -> true, 1);
        Predicates predicates = new Predicates(nodes, terms);
        BitTable latest = predicates.latest(predicates.delayed());
        BitTable isolated = predicates.isolated(latest, latest.blank());
        assertThat(where(nodes, predicates.downSafe())).containsExactly(3, 6, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17);
        assertThat(where(nodes, predicates.earliest())).containsExactly(1, 2, 3, 4, 5, 6, 7, 18);
        assertThat(where(nodes, predicates.busy())).containsExactly(3, 6);
        assertThat(where(nodes, predicates.delayed())).containsExactly(3, 6, 8, 9, 12, 13, 15, 17);
        assertThat(where(nodes, latest)).containsExactly(3, 8, 15, 17);
        assertThat(where(nodes, latest.andNot(isolated))).containsExactly(8, 15);
        assertThat(where(nodes, terms.used().andNot(latest.and(isolated)))).containsExactly(10, 15, 16);
    }

    @Test
    void transformsThePapersExample() {
        assertThat(nodesThatAdd(optimize("lcm(rounds=1)", FIGURE_1)))
                .containsExactlyInAnyOrder("3:x", "8:%h1", "15:%h1", "17:x");
        // The end of node 2 is the entry of node 3.
        assertThat(nodesThatAdd(optimize("bcm(rounds=1)", FIGURE_1))).containsExactlyInAnyOrder("2:%h1", "6:%h1");
    }

    private static List<String> nodesThatAdd(Graph graph) {
        return graph.blocks().stream()
                .flatMap(block -> block.instrs().stream()
                        .filter(instr -> instr.op() == Toy.Operator.ADD)
                        .map(instr -> block.exit().site().line() + ":" + instr.dest()))
                .toList();
    }

    @Test
    void movesANestedExpressionWhole() {
        assertThat(print(optimize("lcm,cleanup", graph("a, b", """
                top: jump loop
                loop: p = load a; q = mul p, b; r = f q, a; print r; either loop end
                end: return
                """)))).isEqualTo("""
                b0: %h1 = load a; %h2 = mul %h1, b; %h3 = f %h2, a; jump b1
                b1: print %h3; either b1 b2
                b2: return
                """);
    }

    @Test
    void aStoreEndsALoad() {
        Graph before = graph("a, b", "loop: p = load a; store b, p; either loop end; end: return");
        assertThat(optimize("lcm", before)).isEqualTo(before);
    }

    @Test
    void aFailingTermStaysBelowOutputButItsRepeatGoes() {
        assertThat(print(optimize("lcm", graph("a, b", """
                top: jump loop
                loop: print a; p = div a, b; print p; q = div a, b; print q; either loop end
                end: return
                """))))
                .contains("b1: print a; %h1 = div a, b; print %h1; print %h1; either b1 b2");
    }

    @Test
    void aFailingTermStaysBelowALoopThatMayNotEnd() {
        assertThat(print(optimize(
                        "bcm(rounds=1)",
                        graph("a, b", "top: jump loop; loop: either loop end; end: p = div a, b; return p"))))
                .contains("b2: %h1 = div a, b");
    }

    @Test
    void failuresAtTwoPlacesAreNotMerged() {
        Graph moved = optimize(
                "bcm",
                graph("a, b", "top: either l r; l: p = div a, b !5:1; return p; r: p = div a, b !9:1; return p"));
        assertThat(moved.block(0).instrs()).noneMatch(instr -> instr.op() == Toy.Operator.DIV);
    }

    @Test
    void nothingIsInsertedAheadOfALoopThatNeverEnds() {
        Graph moved = optimize(
                "bcm", graph("a", "top: either spin on; spin: jump spin; on: b = input; p = add a, b; return p"));
        assertThat(print(moved)).containsOnlyOnce("add");
    }

    @Test
    void onlyARotatedLoopGivesUpItsInvariant() {
        Graph loop = graph("a, b", "test: either body end; body: p = mul a, b; print p; jump test; end: return");
        assertThat(Trace.along(optimize("lcm", loop), "TTTT").count(Toy.Operator.MUL))
                .isEqualTo(4);
        assertThat(Trace.along(optimize("rotate,lcm", loop), "TTTT").count(Toy.Operator.MUL))
                .isEqualTo(1);
        assertThat(Trace.along(optimize("rotate,lcm", loop), "").count(Toy.Operator.MUL))
                .isZero();
    }
}
