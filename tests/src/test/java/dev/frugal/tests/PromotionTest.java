package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Guest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fields that a loop updates, and keys that cannot be equal. */
class PromotionTest {
    private static final String TWO_TOTALS = "o[x] += i; if (i > 9) { o[y] += 1; }";
    private static final String APART = "x = s + \"/sum\"; y = t + \"/large\";";

    /** f is called 100 times for 100 trips each, and then with arguments that share. */
    private static Guest.Run run(String passes, String keys, String body, String... options) {
        String program = "function f(o, w, s, t) { " + keys + " o[x] = 0; o[y] = 0; for (i = 0; i < 100; i += 1) { "
                + body
                + " } return [o[x], o[y]]; } function main() { o = new(); w = new(); for (r = 0; r < 100; r += 1) {"
                + " println(f(o, w, \"a\" + r, \"b\" + r)); } println(f(o, o, \"a/s\", \"a/s\")); }";
        return Guest.checked(program, passes, options);
    }

    @ParameterizedTest
    @ValueSource(strings = {"promote", "default", "max"})
    void totalsUnderDifferentKeysAreStoredOnce(String passes) {
        for (String keys : new String[] {APART, "x = \"min \" + s; y = \"max \" + t;"}) {
            Guest.Run run = run(passes, keys, TWO_TOTALS);
            assertThat(run.count("store")).isLessThan(2200);
            assertThat(run.count("load")).isLessThan(2200);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"x = s; y = t;", "x = s + \"um\"; y = t + \"/sum\";", "x = s + \"/a\"; y = \"b\" + t;"})
    void keysThatMayBeEqualAreStoredEachTime(String keys) {
        assertThat(run("default", keys, TWO_TOTALS).count("store")).isGreaterThan(19_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"println(i);", "w[x] = i;", "z = 5 / (i - 200);"})
    void soAreThoseThatSomethingCouldSee(String onlooker) {
        assertThat(run("promote", APART, TWO_TOTALS + onlooker).count("store")).isGreaterThan(19_000);
    }

    @Test
    void whereOnlyTheLoadsGo() {
        assertThat(run("default", APART, TWO_TOTALS + "println(i);").count("load"))
                .isLessThan(2200);
    }

    @Test
    void aGuardThatFailsStoresThemAll() {
        Guest.Run run = run("promote", APART, TWO_TOTALS, "FailGuardsAt=95");
        assertThat(run.statistics().deoptimizations()).isPositive();
    }
}
