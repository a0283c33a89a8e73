package dev.frugal.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostedDifferentialTest {
    @ParameterizedTest
    @CsvSource({"js, 80", "sl, 120"})
    void generatedProgramsBehaveAsOnTheStockInterpreter(String language, int count) {
        int replaced = 0;
        for (int seed = 0; seed < count; seed++) {
            HostedDifferential trial = new HostedDifferential(language, seed, false);
            assertThat(trial.check()).as("seed %d", seed).isEmpty();
            replaced += trial.wasOptimized() ? 1 : 0;
        }
        assertThat(replaced).isGreaterThan(count / 2);
    }
}
