package dev.frugal.tests.bench;

import dev.frugal.launcher.bench.Comparison;
import dev.frugal.launcher.bench.Harness;
import dev.frugal.launcher.bench.Measurement;
import dev.frugal.launcher.bench.PeakTrial;
import dev.frugal.launcher.bench.Results;
import dev.frugal.launcher.bench.Round;
import dev.frugal.launcher.bench.Speedup;
import dev.frugal.launcher.bench.Subject;
import dev.frugal.launcher.bench.Trial;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The form of a table that has a row for each program: one subject's time, and some speedups.
 *
 * @param timed the label of that subject
 */
record SpeedupTable(String timeHeading, String timed, List<SpeedupTable.Column> columns) {
    /** The fewest that give an interval. The means over many programs are what the figures are for. */
    private static final int PEAK_ROUNDS = 2;

    /** @param baselines a regular expression for labels, of which the fastest counts */
    record Column(String heading, String subject, String baselines) {
        private Optional<Speedup> of(Comparison comparison) {
            return comparison.measurements().stream()
                    .filter(each -> each.label().matches(baselines))
                    .min(Comparator.comparingDouble(Measurement::nanos))
                    .map(baseline -> Speedup.of(baseline, comparison.of(subject)));
        }

        private boolean needs(Subject candidate) {
            return candidate.label().equals(subject) || candidate.label().matches(baselines);
        }
    }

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

    SpeedupTable and(Column column) {
        return new SpeedupTable(
                timeHeading,
                timed,
                Stream.concat(columns.stream(), Stream.of(column)).toList());
    }

    static Comparison compare(Trial trial, int forks) {
        return new Harness(Duration.ZERO, OptionalInt.of(forks), _ -> {}).compare(trial);
    }

    Table atPeak(Group group, Section.Request request) {
        int rounds = request.rounds().orElse(PEAK_ROUNDS);
        List<Group.Entry> entries = group.entries().stream()
                .filter(entry -> request.only().test(entry.name()))
                .toList();
        List<PeakTrial> trials = entries.stream()
                .map(entry -> new PeakTrial(entry.subjects().stream()
                        .filter(subject -> columns.stream().anyMatch(column -> column.needs(subject)))
                        .toList()))
                .toList();
        List<List<List<Round>>> taken = PeakTrial.inOneJvm(trials, rounds);
        Map<String, Comparison> rows = new LinkedHashMap<>();
        for (int i = 0; i < trials.size(); i++) {
            rows.put(entries.get(i).name(), compare(new Taken(trials.get(i), taken.get(i)), 1));
        }
        return of(rows, rounds, group.code());
    }

    /** @param expected what has to have run, or the row gets a dagger */
    Table of(Map<String, Comparison> programs, int rounds, Round.Code expected) {
        List<String> header = new ArrayList<>(List.of("program", timeHeading));
        columns.forEach(column -> header.add(column.heading()));
        List<List<String>> rows = new ArrayList<>();
        programs.forEach((name, comparison) -> {
            boolean isSettled =
                    comparison.measurements().stream().allMatch(each -> each.settled() && each.code() == expected);
            List<String> row = new ArrayList<>(
                    List.of(name, Results.time(comparison.of(timed).nanos()) + (isSettled ? "" : " †")));
            columns.forEach(column ->
                    row.add(column.of(comparison).map(Speedup::toString).orElse("")));
            rows.add(row);
        });
        if (rows.size() > 1) {
            List<String> row = new ArrayList<>(List.of(Table.MEAN, ""));
            for (Column column : columns) {
                List<Speedup> speedups = programs.values().stream()
                        .flatMap(comparison -> column.of(comparison).stream())
                        .toList();
                row.add(speedups.isEmpty() ? "" : mean(speedups, rounds).toString());
            }
            rows.add(row);
        }
        return new Table(header, rows);
    }

    /** The interval is for these very programs. It pools the scatter of their rounds, of which each had the same number. */
    static Speedup mean(List<Speedup> speedups, int rounds) {
        double logarithm = 0;
        double variance = 0;
        for (Speedup each : speedups) {
            logarithm += Math.log(each.ratio());
            variance += Math.pow(Math.log1p(each.margin()) / student(rounds - 1), 2);
        }
        double ratio = Math.exp(logarithm / speedups.size());
        double spread = Math.exp(student(speedups.size() * (rounds - 1)) * Math.sqrt(variance) / speedups.size());
        return new Speedup(ratio, ratio / spread, ratio * spread);
    }

    private static double student(int degreesOfFreedom) {
        return new TDistribution(degreesOfFreedom).inverseCumulativeProbability(0.975);
    }
}
