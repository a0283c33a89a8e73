package dev.frugal.tests.bench;

import dev.frugal.launcher.bench.Comparison;
import dev.frugal.launcher.bench.Harness;
import dev.frugal.launcher.bench.PeakTrial;
import dev.frugal.launcher.bench.Round;
import dev.frugal.launcher.bench.SpeedupTable;
import dev.frugal.launcher.bench.Table;
import dev.frugal.launcher.bench.Trial;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Measures a group of warm programs, all in one JVM. */
final class Peak {
    /** The fewest that give an interval. The means over many programs are what the figures are for. */
    private static final int PEAK_ROUNDS = 2;

    /** A trial whose rounds have been taken already. */
    private record Taken(PeakTrial trial, List<List<Round>> rounds) implements Trial {
        @Override
        public String program() {
            return trial.program();
        }

        @Override
        public List<String> labels() {
            return trial.labels();
        }

        @Override
        public List<List<Round>> fork(Duration allowance, int leastRounds) {
            return rounds;
        }
    }

    private Peak() {}

    static Comparison compare(Trial trial, int forks) {
        return new Harness(Duration.ZERO, OptionalInt.of(forks), _ -> {}).compare(trial);
    }

    static Table measure(SpeedupTable table, Group group, Section.Request request) {
        int rounds = request.rounds().orElse(PEAK_ROUNDS);
        List<Group.Entry> entries = group.entries().stream()
                .filter(entry -> request.only().test(entry.name()))
                .toList();
        List<PeakTrial> trials = entries.stream()
                .map(entry -> new PeakTrial(
                        entry.subjects().stream().filter(table::needs).toList()))
                .toList();
        List<List<List<Round>>> taken = PeakTrial.inOneJvm(trials, rounds);
        Map<String, Comparison> rows = new LinkedHashMap<>();
        for (int i = 0; i < trials.size(); i++) {
            rows.put(entries.get(i).name(), compare(new Taken(trials.get(i), taken.get(i)), 1));
        }
        return table.of(rows, group.code());
    }
}
