package dev.frugal.analysis;

import static dev.frugal.lab.Lab.graph;
import static dev.frugal.lab.Lab.print;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.ir.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectionsTest {
    @Test
    void aReadOfWhatAnObjectWasMadeFromIsThatValue() {
        Graph graph = graph(
                "a", "n0: p = pair a, 1; q = copy p; either n1 n2; n1: print a; jump n2; n2: h = head q; return h");
        assertThat(print(Projections.resolve(graph))).isEqualTo("""
                b0: p = pair a, 1; q = copy p; either b1 b2
                b1: print a; jump b2
                b2: h = copy a; return h
                """);
    }

    @Test
    void aLoadOfANewObjectThatWasStoredInOneIsThatObject() {
        Graph graph = graph("a", "n0: p = pair a, 1; v = pair 2, 3; fill p, v; q = copy p; h = content q; return h");
        assertThat(print(Projections.resolve(graph))).contains("h = copy v");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a = add a, 1; h = head p; return h",
                "either n1 n2; n1: p = pair 2, 1; jump n2; n2: h = head p; return h",
                "jump n1; n1: h = head p; a = add h, 1; either n1 n2; n2: return a",
                "h = item p, 0; return h",
                "v = pair 2, 3; fill p, v; fill a, 1; h = content p; return h",
                "v = pair 2, 3; fill p, v; q = pair a, 1; fill q, 1; v = pair 4, 5; h = content p; return h",
                "v = pair 2, 3; either n1 n2; n1: fill p, v; jump n2; n2: h = content p; return h"
            })
    void unlessTheValueOrTheObjectMayBeAnother(String code) {
        Graph graph = graph("a", "n0: p = pair a, 1; " + code);
        assertThat(Projections.resolve(graph)).isEqualTo(graph);
    }
}
