package dev.frugal.demand;

import static dev.frugal.lab.Lab.graph;
import static dev.frugal.lab.Lab.optimize;
import static dev.frugal.lab.Lab.print;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.ir.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemandTest {
    private static Graph afterSorting(String code) {
        return graph("a", "n0: s = sort a; s = listed s; " + code);
    }

    @Test
    void oneItemOfACopyNeedsNoCopy() {
        assertThat(print(optimize("demand", afterSorting("v = item s, 0; return v"))))
                .isEqualTo("""
                b0: v = select a, 0; v = guard[`-1 1`] v; return v
                """);
    }

    @Test
    void ofAResultThatNothingUsesOnlyTheCheckIsLeft() {
        assertThat(print(optimize("demand", afterSorting("return 1")))).isEqualTo("""
                b0: s = sortable a; s = guard[`-1 2`] s; return 1
                """);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "v = item s, 0; w = item s, 1; r = add v, w; return r",
                "v = item s, 0; print v; return s",
                "put a, 0, 1; v = item s, 0; return v",
                "a = sort s; v = item a, 0; return v",
                "v = total s; return v"
            })
    void aResultWithOtherUsesOrWhoseSourceChangesStays(String code) {
        Graph graph = afterSorting(code);
        assertThat(optimize("demand", graph)).isSameAs(graph);
    }
}
