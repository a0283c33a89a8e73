package dev.frugal.memo;

import static dev.frugal.lab.Lab.graph;
import static dev.frugal.lab.Lab.only;
import static dev.frugal.lab.Lab.optimize;
import static dev.frugal.lab.Lab.optimizeWithTables;
import static dev.frugal.lab.Lab.print;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.ir.Access;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Memo;
import dev.frugal.ir.Recall;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemoizationTest {
    private static final Graph TOTAL = graph("a, unused", "n0: b = head a; t = total b; r = mul t, 2; return r");

    @Test
    void anExpressionIsKeptByTheValuesThatGoIntoIt() {
        Graph kept = optimizeWithTables("memo", TOTAL, false);
        assertThat(print(kept)).isEqualTo("""
                b0: a.1 = copy a; unused.1 = copy unused; %h1 = guard[`-1 ffffffffffffffff`] a.1; %h2 = head %h1; %h3 = memo[total.mul] %h2; return %h3
                """);
        assertThat(print(only(Memo.class, kept).body())).isEqualTo("""
                b0: b = copy %h2; t = total b; r = mul t, 2; return r
                """);
    }

    @Test
    void aFunctionLooksItsResultUpAndKeepsItsCode() {
        Graph kept = optimizeWithTables("memo,memo", TOTAL, true);
        assertThat(print(kept)).isEqualTo("""
                b0: %h1 = recall a, unused; %h2 = missed %h1; branch %h2, b1, b2
                b1: b = head a; t = total b; r = mul t, 2; retain %h1, r; return r
                b2: return %h1
                """);
        assertThat(only(Recall.class, kept).isFresh()).isFalse();
        assertThat(only(Recall.class, kept).objects()).isEqualTo(Access.operand(0) | Access.heldBy(0));
    }

    @Test
    void aResultThatTheFunctionMakesAndFillsIsToBeCopied() {
        Graph graph = graph("a", "n0: r = sort a; put r, 0, a; return r");
        assertThat(only(Recall.class, optimizeWithTables("memo", graph, true)).isFresh())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t = total a; print t; return t",
                "t = total a; put a, 0, t; return t",
                "b = sort a; r = pair b, 1; return r",
                "r = copy a; either n1 n2; n1: r = sort a; jump n2; n2: return r"
            })
    void aFunctionWithEffectsOrWithAResultThatCannotBeCopiedIsLeftAlone(String code) {
        Graph graph = graph("a", "n0: " + code);
        assertThat(optimizeWithTables("memo", graph, true)).isSameAs(graph);
    }

    @Test
    void soIsWhatIsCheapOrRepeatsTooSeldom() {
        assertThat(optimizeWithTables("memo(min=2000)", TOTAL, false)).isSameAs(TOTAL);
        assertThat(optimizeWithTables("memo(repeats=95)", TOTAL, true)).isSameAs(TOTAL);
        assertThat(optimize("memo", TOTAL)).isSameAs(TOTAL);
    }
}
