package dev.frugal.demand;

import static dev.frugal.lab.Lab.graph;
import static dev.frugal.lab.Lab.optimize;
import static dev.frugal.lab.Lab.print;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtensionTest {
    private static String extended(String code) {
        return print(optimize("extend", graph("a", "n0: " + code)));
    }

    @Test
    void aCopyOfWhatOthersCanSeeSharesItsStorage() {
        assertThat(extended("r = append a, 1; return r")).isEqualTo("b0: r = share a, 1; return r\n");
    }

    @Test
    void aCopyOfTheGraphsOwnObjectIsThatObject() {
        assertThat(extended("r = sort a; jump n1; n1: r = append r, 1; either n1 n2; n2: return r"))
                .isEqualTo("""
                b0: r = sort a; jump b1
                b1: r = grow r, 1; either b1 b2
                b2: return r
                """);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "s = sort a; r = append s, 1; put r, 0, 2; t = total s; return t",
                "s = sort a; put a, 0, s; r = append s, 1; return r"
            })
    void butNotIfAWriteCouldShowThroughOrTheSourceHasEscaped(String code) {
        assertThat(extended(code)).contains("r = share s, 1");
    }
}
