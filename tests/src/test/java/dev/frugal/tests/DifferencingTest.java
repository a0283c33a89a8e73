package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Guest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Polynomials of a loop's counters, by the method of differences. */
class DifferencingTest {
    private static final String QUADRATIC = "s += a * i * i + b * i * 3 + a * i + 7;";

    private static Guest.Run run(String passes, String body) {
        String program = "function cubic(a, b, x) { return a * x * x * x + b * x * x + x; }"
                + " function bent(a, x) { if (x > 300) { return a; } return a * x * x * x; }"
                + " function second(x, y) { next = x + 1; return y; }"
                + " function f(a, b, k) { s = 0; j = 5; for (i = 0; i < 500; i += 1) { " + body
                + " } return s; } function main() { return f(-7 << 200, 3 << 70, -13); }";
        return Guest.checked(program, passes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"differencing", "default", "max"})
    void onlyTheFirstTripsMultiply(String passes) {
        assertThat(run(passes, QUADRATIC).count("mul")).isLessThan(5 * 60);
        assertThat(run(passes, "s += a * j * i + b * j * 3 + a * i; j -= k;").count("mul"))
                .isLessThan(5 * 60);
        assertThat(run(passes, "s += cubic(a, b, i + 2);").count("mul")).isLessThan(5 * 60);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                QUADRATIC + " a = -a;",
                QUADRATIC + " if (i == 200) { i += 7; }",
                "if (i > 2) { " + QUADRATIC + " }",
                "s += a * j * j + b * j * 3 + a * j; j = k - j;",
                "s += a * j * j + b * j * 3 + a * j; j += i;",
                "s += bent(a, i);",
                "s += a * i * i * 0.5 + b * i;"
            })
    void whatIsNoPolynomialOfTheTripsStays(String body) {
        assertThat(run("differencing", body).count("mul"))
                .isEqualTo(run("none", body).count("mul"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fold,copyprop,differencing", "default", "max"})
    void aCalleeMayIgnoreAnArgumentThatSteps(String passes) {
        assertThat(run(passes, "x = a + i; s += x * x * x + second(x, b) * x * x;")
                        .count("mul"))
                .isLessThan(5 * 60);
    }

    @Test
    void soMayOneInBril() {
        String program = """
                @second(x: int, n: int): int { ret n; }
                @main {
                  n: int = const 3; i: int = const 0; one: int = const 1; limit: int = const 20; s: int = const 0;
                .loop:
                  x: int = add i n;
                  c: int = call @second x n;
                  a: int = mul c x; b: int = mul a x; d: int = mul b x; e: int = mul d n; f: int = mul e n;
                  s: int = add s f;
                  i: int = add i one;
                  go: bool = lt i limit;
                  br go .loop .end;
                .end:
                  print s;
                }""";
        Guest.Run run = Guest.count("a.bril", program, "Passes=differencing", "Tier=static");
        assertThat(run.output()).isEqualTo("1728000\n");
        assertThat(run.count("mul")).isLessThan(50);
    }

    @Test
    void aCounterMayStepBeforeAWayOut() {
        String body = "x = j; j += k; if (i == 400) { break; } s += a * x * x * j + b * j * x * 3 + a * x;";
        assertThat(run("differencing", body).count("mul")).isLessThan(7 * 60);
    }

    @Test
    void aCalleeMayChangeUnderTheLoop() {
        String body =
                "s += cubic(a, b, i); if (i == 300) { defineFunction(\"function cubic(a, b, x) { return x; }\"); }";
        assertThat(run("differencing", body).behaviour().error()).isEmpty();
    }
}
