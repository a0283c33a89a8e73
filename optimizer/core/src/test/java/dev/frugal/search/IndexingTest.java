package dev.frugal.search;

import static dev.frugal.lab.Lab.graph;
import static dev.frugal.lab.Lab.only;
import static dev.frugal.lab.Lab.optimize;
import static dev.frugal.lab.Lab.optimizeWithTables;
import static dev.frugal.lab.Lab.print;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.ir.Graph;
import dev.frugal.ir.Role;
import dev.frugal.ir.Seek;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexingTest {
    /** A loop that returns i where {@code test} sets %m, and else runs {@code rest}. */
    private static Graph search(String test, String rest) {
        return graph("a, n, x", """
                n0: i = copy 0; s = copy 0; jump h
                h: %%t = lt i, n; branch %%t, w, e
                w: %s; branch %%m, found, next
                next: %s; jump h
                found: return i
                e: return s""".formatted(test, rest));
    }

    private static Graph indexed(Graph graph) {
        return optimizeWithTables("index", graph, false);
    }

    @Test
    void aSearchSkipsToTheNextPositionThatMayMatch() {
        Graph indexed = indexed(search("v = item a, i; k = f v, 2; y = mul x, 3; %m = eq k, y", "i = add i, 1"));
        assertThat(print(indexed)).isEqualTo("""
                b0: i = copy 0; s = copy 0; jump b1
                b1: %h2 = copy true; jump b2
                b2: branch %h2, b3, b4
                b3: %h1 = seek[equal] i, x, n, a; %h2 = found %h1; i = advance i, %h1; jump b4
                b4: %t = lt i, n; branch %t, b5, b8
                b5: v = item a, i; k = f v, 2; y = mul x, 3; %m = eq k, y; branch %m, b6, b7
                b6: return i
                b7: i = add i, 1; jump b2
                b8: return s
                """);
        Graph query = only(Seek.class, indexed).query();
        assertThat(print(query)).isEqualTo("""
                b0: %1 = mul %v0, 3; %2 = lookup %counter, %v1, %1, %v2; return %2
                """);
        assertThat(print(only(Seek.Lookup.class, query).probe())).isEqualTo("""
                b0: %1 = item %in0, %counter; %2 = f %1, 2; %3 = keys %2; return %3
                """);
    }

    @Test
    void theLastIdleTripRunsIfItsVariablesAreReadAfterwards() {
        Graph indexed = indexed(search("s = item a, i; %m = lt x, s", "i = add i, 1"));
        Seek.Lookup lookup = only(Seek.Lookup.class, only(Seek.class, indexed).query());
        assertThat(lookup.landsEarly()).isTrue();
        assertThat(lookup.tests()).containsExactly(Role.GREATER);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "s = add s, v; i = add i, 1",
                "print v; i = add i, 1",
                "put a, i, x; i = add i, 1",
                "x = copy v; i = add i, 1",
                "i = add i, 2"
            })
    void aLoopWhoseEveryTripCountsIsLeftAlone(String rest) {
        Graph graph = search("v = item a, i; %m = eq v, x", rest);
        assertThat(indexed(graph)).isSameAs(graph);
    }

    @Test
    void eachOfTwoAlternativesGetsAnIndex() {
        Graph indexed = indexed(search(
                "v = item a, i; %e = eq v, x; branch %e, found, other\nother: k = f v, 2; %m = eq k, n",
                "i = add i, 1"));
        assertThat(print(indexed))
                .contains("%h1 = seek[equal] i, n, x, a; %h2 = seek[equal] i, n, a; %h1 = nearer %h1, %h2;");
    }

    @Test
    void aPositionThatIsExemptIsNoInputOfTheIndex() {
        Graph indexed = indexed(
                search("%e = eq i, x; branch %e, next, other\nother: v = item a, i; %m = eq v, n", "i = add i, 1"));
        assertThat(print(only(Seek.Lookup.class, only(Seek.class, indexed).query())
                        .probe()))
                .isEqualTo("b0: %1 = item %in0, %counter; %2 = keys %1; return %2\n");
    }

    @Test
    void itNeedsAHostThatKeepsTables() {
        Graph graph = search("v = item a, i; %m = eq v, x", "i = add i, 1");
        assertThat(indexed(graph)).isNotEqualTo(graph);
        assertThat(optimize("index", graph)).isSameAs(graph);
    }
}
