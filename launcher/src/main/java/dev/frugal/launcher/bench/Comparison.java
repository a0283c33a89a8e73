package dev.frugal.launcher.bench;

import java.time.Duration;
import java.util.List;

/** Subjects that were measured together and gave the same results. The first is the baseline. */
public record Comparison(List<Measurement> measurements, Ablation ablation, Stop stop, Duration elapsed) {
    /** Why the measuring ended. */
    public enum Stop {
        /** Every interval was tight. */
        TIGHT,
        /** The time was up. */
        BUDGET,
        /** The number of JVMs was given. */
        FORKS
    }

    public Measurement baseline() {
        return measurements.getFirst();
    }

    public Measurement of(String label) {
        return measurements.stream()
                .filter(each -> each.label().equals(label))
                .findFirst()
                .orElseThrow();
    }
}
