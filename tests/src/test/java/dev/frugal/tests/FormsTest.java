package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Guest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cheaper forms that Frugal's dialect declares. */
class FormsTest {
    /** In the body, a and b are big, and k is small. */
    private static Guest.Run run(String passes, String body) {
        String program = "function f(a, b, k) { s = 0; for (i = 0; i < 500; i += 1) { " + body
                + " } return s; } function main() { return f(-7 << 200, 3 << 70, -13); }";
        return Guest.checked(program, passes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"forms", "ssr", "tcm", "default", "max"})
    void aRemainderFollowsFromItsQuotientInEitherOrder(String passes) {
        assertThat(run(passes, "x = a + i; s += x / b; s += x % b;").count("mod"))
                .isLessThan(60);
        Guest.Run reversed = run(passes, "x = a + i; s += x % k; if (i > 9) { s += 1; } s += x / k;");
        assertThat(reversed.count("mod")).isLessThan(60);
        assertThat(reversed.count("div")).isEqualTo(500);
    }

    @ParameterizedTest
    @ValueSource(strings = {"forms", "ssr", "tcm", "default", "max"})
    void aRemainderThatIsSpelledOutTakesNoProduct(String passes) {
        for (String use : new String[] {
            "s += x - x / b * b;",
            "q = x / b; x += 1; s += x - q * b;",
            "s += x - k * (x / k);",
            "if (x / b * b == x) { s += 1; }"
        }) {
            Guest.Run run = run(passes, "x = a + i; " + use);
            assertThat(run.count("mul") + run.count("div")).isLessThan(120);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "q = x / b; s += x - q * b + q;",
                "q = x / b; b += 1; s += x - q * b;",
                "x = x / b; s += x - x * b;",
                "s += x - x / b * k;",
                "s += x - x / 2.5 * 2.5;"
            })
    void butANearMissKeepsItsQuotient(String use) {
        assertThat(run("forms", "x = a + i; " + use).count("div")).isEqualTo(500);
    }

    @Test
    void andItsDivisionByZeroStaysWhereItWas() {
        assertThat(run("default", "d = (400 - i) * b; q = a / d; println(i); s += a - q * d;")
                        .behaviour()
                        .error())
                .contains("division by zero");
    }

    @Test
    void noQuotientIsMadeForAPathThatHasNone() {
        assertThat(run("forms", "x = a + i; if (x % 100 == 0) { s += x / 100; }")
                        .count("div"))
                .isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"pow(k, i)", "pow(b, 500 - i)", "pow(2, i % 70)", "pow(k, 3 * i)", "pow(0, i)", "pow(-1, i)"})
    void aPowerGoesOnFromTheLast(String power) {
        for (String passes : new String[] {"forms", "ssr", "tcm", "default"}) {
            assertThat(run(passes, "s += " + power + ";").count("repow")).isGreaterThan(440);
        }
    }

    @Test
    void andFailsAsItWouldHave() {
        assertThat(run("default", "s += pow(k, 400 - i);").behaviour().error()).contains("negative powers");
        assertThat(run("default", "s += pow(b, i + i / 400 * (1 << 40));")
                        .behaviour()
                        .error())
                .contains("too big");
    }

    @Test
    void oneComparisonServesForItsMirrorImageAndItsOpposite() {
        Guest.Run run = run("max", "x = i % 7; if (x > 3) { s += 1; } if (3 < x) { s += 2; } if (x <= 3) { s += 4; }");
        assertThat(run.count("gt") + run.count("le") + run.count("lt")).isLessThan(2 * 500 + 150);
    }

    @Test
    void butANanIsNeither() {
        String body = "x = (i % 2) / 0.0; if (x > 3) { s += 1; } if (x <= 3) { s += 4; }";
        assertThat(run("forms", body).behaviour().result()).isEqualTo("250");
    }
}
