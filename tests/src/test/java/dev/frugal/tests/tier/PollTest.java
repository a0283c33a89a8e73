package dev.frugal.tests.tier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Guest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The guard through which a tool gets into a loop keeps no work alive, and still hands over every variable. */
class PollTest {
    /** Each loop makes 1,000 trips, which need three additions or subtractions each once the product is a sum. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            default | for (i = 0; i < 1000; i++) { s += a * b; a++; }
            default | for (i = 1000; i > 0; i--) { s += a * b; a--; if (i % 3 == 0) { t = !t; } }
            max     | for (i = 1000; i > 0; i--) { s += a * b; a += 7; }
            max     | for (i = 5; i < 1005; i++) { a -= b; s += a * b; }
            max     | for (j = 0; j < 4; j++) { c = a + j; for (i = 0; i < 250; i++) { s += c * b; c = 3 + c; } }
            """)
    void aVariableThatStrengthReductionLeavesIsNotStepped(String passes, String loop) {
        String text = "function f(a, b) { s = 0; t = true; " + loop + " return [s, t]; }"
                + "function main() { return f(1 << 200, 3 << 90); }";
        Guest.Run run = Guest.checked(text, passes, "Threshold=5");
        assertThat(run.count("add") + run.count("sub")).isLessThan(3100);
        assertThat(Guest.checked(text, passes, "Threshold=5", "FailGuardsAt=100")
                        .statistics()
                        .deoptimizations())
                .isPositive();
    }
}
