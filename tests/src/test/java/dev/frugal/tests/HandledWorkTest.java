package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Guest;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Code in a {@code try} loses as much work as the same code outside, and so does code that goes through closures. */
class HandledWorkTest {
    private static final String HELPERS = """
            function total(xs) { s = 0; for (n = 0; n < length(xs); n++) { s = s | xs[n]; } return s; }
            function sum(xs, g) { s = 0; for (n = 0; n < length(xs); n++) { s += g(xs[n]); } return s; }
            function scaled(xs, at) { return xs[at] * 100 / (total(xs) + 1); }
            function checked(x) { if (x < 0) { throw [x]; } return x * x; }
            function squared(x) { return x * x; }
            function share(x, y) { try { return x * x / y; } catch (e) { return 0; } }
            function fee(x, a, b) { try { if (x < 0) { throw x; } return x + a * b / 1000; } finally { x = 0; } }
            function cubic(a, b, x) { try { return a * x * x * x + b * x * x; } catch (e) { println(e); return 0; } }
            function plainCubic(a, b, x) { return a * x * x * x + b * x * x; }
            function main() { o = new(); o.sum = 0; return f(1 << 200, 3 << 90, array(50, 5), array(600, 0), o); }
            """;
    private static final String LOOP = "for (i = 0; i < 600; i++) { %s }";

    private static long count(String operation, String passes, String body) {
        return Guest.checked(
                        HELPERS + "function f(a, b, xs, out, o) { t = 0; r = sqrt(xs[0]); " + body
                                + " return [t, o.sum]; }",
                        passes,
                        "Threshold=5")
                .count(operation);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            mul => t += a * b;
            mul => t += a * i;
            div => t += a / b;
            div => if (i % 3 == 0) { t += a / b; }
            mul => q = (a | i) * b; if (i % 100 == 99) { t += q; }
            mul => t += checked(a);
            or  => t += total(xs);
            or  => out[i] = total(xs) + i;
            or  => t += scaled(xs, i % 50);
            or  => top = 0; for (j = 0; j < 50; j++) { top = top | xs[j]; } t += top;
            mod => q = a + i; t += q / b + q % b;
            mod => q = a + i; out[i] = q % b; t += q / b;
            div => out[i] = xs[i % 50] + 0.5 * r / (r + 1.0);
            div => t += fee(i, a, b);
            put => o[a + "/sum"] = i; t += a * b; o.sum = o.sum + 1;
            call => t += pow(b, i % 600) & 1;
            mul => q = a + i; t += q - q / b * b;
            sub => q = a + i; t += q - q / b * b;
            mul => q = a + i; t += q / b * b;
            load => out[i] = i * i; t += out[i] * a;
            load => if (i > 1) { out[i] = (out[i - 1] + out[i - 2] + out[i - 1]) & 255; }
            """)
    void aHandlerCostsNoOptimization(String operation, String work) {
        long plain = count(operation, "default", LOOP.formatted(work));
        long none = count(operation, "none", LOOP.formatted(work));
        String handler = " } catch (e) { t = -t; }";
        assertThat(List.of(
                        count(operation, "default", "try { " + LOOP.formatted(work) + handler),
                        count(operation, "default", LOOP.formatted("try { " + work + handler)),
                        count(operation, "default", LOOP.formatted("try { " + work + " } finally { t += 1; }"))))
                .as("against %d outside a try, and %d unoptimized", plain, none)
                .allMatch(handled -> handled <= plain + none / 50);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            =>                                            t += sum(xs, function (x) { return x * x; });
            =>                                            t += sum(xs, squared);
            =>                                            g = function (x) { return x * a; }; t += sum(xs, g) + g(i) - g(i);
            =>                                            out[i] = sum(xs, function (x) { return x * b; });
            k = 1;                                     => t += sum(xs, function (x) { return x * k * xs[0]; }); out[i] = i; if (i == 9) { k++; }
            g = function (x) { return x * x; };        => t += sum(xs, g);
            k = 1; g = function (x) { return x * k; }; => t += sum(xs, g); if (i == 300) { k = 2; }
            n = 0; tick = function () { n++; };        => tick(); t += sum(xs, squared);
            k = a; set = function () { k = b; };       => for (j = 0; j < 50; j++) { t += k * k; } if (i % 200 == 0) { set(); }
            show = function () { return a; }; a += 1;  => for (j = 0; j < 50; j++) { t += a * a; o.g = show; o.g(); }
            """)
    void aClosureCostsNoOptimization(String ahead, String work) {
        String body = Objects.toString(ahead, "") + LOOP.formatted(work);
        assertThat(count("mul", "default", body)).isLessThan(count("mul", "none", body) / 10);
    }

    @Test
    void aFunctionThatHandlesItsOwnErrorsIsStillATerm() {
        assertThat(count("mul", "default", LOOP.formatted("t += share(a, b) + share(a, 0);")))
                .isLessThan(100);
    }

    @Test
    void aHandlerThatTheArgumentsCannotReachIsNoPartOfASummary() {
        assertThat(count("mul", "default", LOOP.formatted("t += cubic(a, b, i);")))
                .isEqualTo(count("mul", "default", LOOP.formatted("t += plainCubic(a, b, i);")))
                .isLessThan(300);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            default => try { xs[i] = i; } catch (e) { } try { t += xs[i]; } catch (e) { t -= 1; }           => 675
            max     => try { xs[i] = i; } catch (e) { } try { t += xs[i]; } catch (e) { t -= 1; }           => 675
            max     => try { xs[i] = i; t += xs[i]; } catch (e) { try { t += xs[i]; } catch (f) { t--; } }  => 675
            max     => q = 599 - i; try { t += 7 - 7 / q * q; } catch (e) { t += 1000; }                    => 5152
            """)
    void whatFailedLeavesNoValueBehind(String passes, String work, String result) {
        Guest.Run run = Guest.checked(
                HELPERS + "function f(a, b, xs, out, o) { t = 0; " + LOOP.formatted(work) + " return t; }",
                passes,
                "Threshold=5");
        assertThat(run.behaviour().result()).isEqualTo(result);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ssr", "expand", "max"})
    void aLoadPastTheHandlerOfAFailedStoreFailsToo(String passes) {
        Guest.Run run = Guest.checked(
                HELPERS + "function f(a, b, xs, out, o) { t = 0; "
                        + LOOP.formatted("try { xs[i] = i; } catch (e) { } t += xs[i];") + " return t; }",
                passes,
                "Threshold=5");
        assertThat(run.behaviour().error()).contains("50");
    }

    @Test
    void aRepeatThatFailsFailsAnewEachTime() {
        Guest.Run run = Guest.checked(
                HELPERS + "function f(a, b, xs, out, o) { last = 0; t = 0; "
                        + LOOP.formatted("try { checked(-a); } catch (e) { if (e != last) { t++; } last = e; }")
                        + " return t; }",
                "max",
                "Threshold=5");
        assertThat(run.behaviour().result()).isEqualTo("600");
    }
}
