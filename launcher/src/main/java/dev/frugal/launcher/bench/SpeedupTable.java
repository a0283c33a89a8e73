package dev.frugal.launcher.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The form of a table that has a row for each program: one subject's time, and some speedups.
 *
 * @param timed the label of that subject
 */
public record SpeedupTable(String timeHeading, String timed, List<SpeedupTable.Column> columns) {
    /** It marks a row that was not compiled as expected, or not yet settled. */
    static final String DAGGER = "†";

    /** A subject against the fastest of those whose labels match {@code baselines}. */
    public record Column(String heading, String subject, String baselines) {
        Optional<Speedup> of(Comparison comparison) {
            return comparison.measurements().stream()
                    .filter(each -> each.label().matches(baselines))
                    .min(Comparator.comparingDouble(Measurement::nanos))
                    .map(baseline -> Speedup.of(baseline, comparison.of(subject)));
        }

        /** Over the programs that have a baseline. */
        Optional<Speedup> mean(Map<String, Comparison> programs) {
            List<Speedup.Sample> samples = programs.values().stream()
                    .flatMap(each -> of(each).stream().map(speedup -> Speedup.Sample.of(speedup, each.baseline())))
                    .toList();
            return samples.isEmpty() ? Optional.empty() : Optional.of(Speedup.mean(samples));
        }
    }

    public SpeedupTable and(Column column) {
        return new SpeedupTable(
                timeHeading,
                timed,
                Stream.concat(columns.stream(), Stream.of(column)).toList());
    }

    public boolean needs(Subject subject) {
        return columns.stream()
                .anyMatch(column -> subject.label().equals(column.subject)
                        || subject.label().matches(column.baselines));
    }

    /** A row gets a dagger unless the expected code ran. */
    public Table of(Map<String, Comparison> programs, Round.Code expected) {
        List<String> header = new ArrayList<>(List.of("program", timeHeading));
        columns.forEach(column -> header.add(column.heading()));
        List<List<String>> rows = new ArrayList<>();
        programs.forEach((name, comparison) -> {
            boolean isSettled =
                    comparison.measurements().stream().allMatch(each -> each.settled() && each.code() == expected);
            List<String> row = new ArrayList<>(
                    List.of(name, Results.time(comparison.of(timed).nanos()) + (isSettled ? "" : " " + DAGGER)));
            columns.forEach(column ->
                    row.add(column.of(comparison).map(Speedup::toString).orElse("")));
            rows.add(row);
        });
        if (rows.size() > 1) {
            List<String> row = new ArrayList<>(List.of(Table.MEAN, ""));
            columns.forEach(column ->
                    row.add(column.mean(programs).map(Speedup::toString).orElse("")));
            rows.add(row);
        }
        return new Table(header, rows);
    }
}
