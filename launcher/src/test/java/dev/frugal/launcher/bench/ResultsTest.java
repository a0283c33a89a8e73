package dev.frugal.launcher.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResultsTest {
    private static Measurement measured(String label, double... forkMeans) {
        return new Measurement(
                label,
                Arrays.stream(forkMeans)
                        .mapToObj(mean -> List.of(mean - 1, mean + 1))
                        .toList(),
                2048,
                12,
                "42",
                true);
    }

    private final Results results = new Results(
            "a.fg",
            true,
            List.of(
                    measured("none", 990, 1000, 1010),
                    measured("fast", 495, 500, 505),
                    measured("same", 980, 1005, 1020),
                    measured("slow", 1990, 2000, 2010)));

    @Test
    void theIntervalIsWelchs() {
        Speedup speedup =
                Speedup.of(results.measurements().get(0), results.measurements().get(1));
        // Both relative errors are 0.01 / sqrt(3), and t is 2.776 at four degrees of freedom.
        assertThat(speedup.toString()).isEqualTo("2.00x (1.96 to 2.05)");
    }

    @Test
    void theTableShowsWinsTiesAndLosses() {
        assertThat(results.table())
                .contains(
                        "500 ns",
                        "2.05 kB",
                        "12 ms",
                        "2.00x (1.96 to 2.05)\n",
                        "no measurable difference",
                        "0.50x (0.49 to 0.51), slower");
    }

    @Test
    void theJsonIsVersioned() {
        assertThat(results.json().get("version").asInt()).isEqualTo(1);
        assertThat(results.json().at("/runs/1/speedup/ratio").asDouble()).isEqualTo(2);
    }
}
