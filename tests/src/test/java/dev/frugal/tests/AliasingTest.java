package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Guest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under {@code default}, a traversal is kept across just those stores that cannot reach it. */
class AliasingTest {
    private static final int TRIPS = 400;

    /** Each traversal makes one {@code xor}. */
    private static final String FUNCTIONS = """
            function total(xs) { s = 0; for (i = 0; i < length(xs); i += 1) { s += xs[i] % 7; } return s ^ 1; }
            function grid(n) { g = []; for (i = 0; i < n; i += 1) { push(g, array(n, i)); } return g; }
            function deep(g) { s = 0; for (i = 0; i < length(g); i += 1) { s += g[i][i] % 7; } return s ^ 1; }
            function text(xs) { s = ""; for (i = 0; i < length(xs); i += 1) { s += xs[i]; } return length(s) ^ 1; }
            function onCopy(g) { c = grid(3); for (i = 0; i < 3; i += 1) { c[i][i] = g[i][0]; } return deep(c); }
            function onRows(g) { c = [g[0], g[1]]; c[0][0] += 1; return deep(c); }
            function fill(xs, i) { xs[0] = i; }
            function keep(g, xs) { g[0] = xs; }
            """;

    /** The arrays xs and ys and the tables g and h are arguments. The function runs once, so its loop is entered in mid-flight. */
    private static long traversals(String inMain, String before, String body, String after) {
        String program = FUNCTIONS
                + "function f(xs, ys, g, h) { s = 0; %s for (k = 0; k < %d; k += 1) { %s } %s return s; }\n"
                        .formatted(before, TRIPS, body, after)
                + "function main() { xs = [1, 2, 3]; ys = [4, 5, 6]; g = grid(3); h = grid(3); %s return [f(xs, ys, g, h), xs, ys, g, h]; }"
                        .formatted(inMain);
        Guest.Run run = Guest.checked(program, "default");
        assertThat(run.behaviour().error()).isEmpty();
        return run.count("xor");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ys[k % 3] = k; s += total(xs);",
                "fill(ys, k); s += total(xs);",
                "push(ys, k); s += total(xs);",
                "h[1][k % 3] = k; s += total(xs);"
            })
    void twoArraysThatMayBeOneAreComparedAtRunTime(String body) {
        assertThat(traversals("", "", body, "")).isLessThan(60);
        assertThat(traversals("ys = xs; h[1] = xs;", "", body, "")).isEqualTo(TRIPS);
    }

    @Test
    void anArrayInsideTheOneThatIsReadIsNotOverlooked() {
        String body = "ys[0] = k; s += text(xs);";
        assertThat(traversals("", "", body, "")).isLessThan(60);
        assertThat(traversals("xs[1] = ys;", "", body, "")).isEqualTo(TRIPS);
    }

    @Test
    void aFreshArrayAliasesNothingUntilItIsGivenAway() {
        String body = "own[0] = k; s += deep(g);";
        assertThat(traversals("", "own = [0, 0, 0];", body, "")).isLessThan(60);
        assertThat(traversals("", "own = [0, 0, 0];", body, "keep(g, own);")).isLessThan(60);
        assertThat(traversals("", "own = [0, 0, 0]; keep(g, own);", body, "")).isEqualTo(TRIPS);
        assertThat(traversals("", "own = [0, 0, 0];", "if (k == 200) { keep(g, own); } " + body, ""))
                .isGreaterThanOrEqualTo(200);
    }

    @Test
    void soDoTheRowsOfAFreshTable() {
        assertThat(traversals("", "own = grid(3);", "own[1][1] = k; s += deep(g);", ""))
                .isLessThan(60);
        assertThat(traversals("", "own = [g[0], g[1]];", "own[1][1] = k; s += deep(g);", ""))
                .isEqualTo(TRIPS);
    }

    @Test
    void whatAnEarlierBodyGaveAwayStaysGivenAway() {
        String before = "own = [0, 0, 0]; keep(g, own); defineFunction(\"function keep(g, xs) { }\");";
        assertThat(traversals("", before, "own[0] = k; s += deep(g);", "")).isEqualTo(TRIPS);
    }

    @Test
    void aCalleeThatWritesOnlyItsOwnMemoryIsPure() {
        assertThat(traversals("", "", "s += onCopy(g);", "")).isLessThan(60);
        assertThat(traversals("", "", "s += onRows(g);", "")).isEqualTo(TRIPS);
        assertThat(traversals("", "", "own = grid(3); own[0][0] += k; s += own[0][0] ^ 1;", ""))
                .isEqualTo(TRIPS);
    }

    @Test
    void inBrilToo() {
        String program = """
                @scratch(n: int): int {
                  p: ptr<int> = alloc n; store p n; x: int = load p; x: int = mul x x; %s ret x;
                }
                @main {
                  n: int = const 3; a: int = call @scratch n; b: int = call @scratch n; print a b;
                }""";
        for (String freeing : new String[] {"free p;", ""}) {
            Guest.Run run = Guest.count("a.bril", program.formatted(freeing), "Passes=lcm", "Tier=static");
            assertThat(run.count("alloc")).isOne();
            assertThat(run.behaviour())
                    .isEqualTo(Guest.interpret("a.bril", program.formatted(freeing), "Passes=none")
                            .behaviour());
        }
    }
}
