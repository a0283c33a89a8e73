package dev.frugal.tests.bench;

import static java.util.stream.Collectors.joining;

import dev.frugal.launcher.bench.Speedup;
import dev.frugal.launcher.bench.Table;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.SequencedMap;
import java.util.stream.IntStream;

/** What docs/performance.md says of the tables of speedups. */
record Summary(SequencedMap<Section, Table> tables) {
    /** The columns before it are the program and its time. */
    static final int FIRST_RATIO = 2;

    /** A ratio below this is listed as a loss however wide its interval is. */
    private static final double LOSS = 0.95;

    String means() {
        Table summary = new Table("programs", "mean", "least", "most", "other means");
        tables.forEach((section, table) -> {
            List<String> mean = table.rows().getLast();
            DoubleSummaryStatistics range = table.programs().stream()
                    .flatMap(row -> Table.speedup(row.get(FIRST_RATIO)).stream())
                    .mapToDouble(Speedup::ratio)
                    .summaryStatistics();
            summary.rows()
                    .add(List.of(
                            "[" + section.about() + "](figures.md#" + section.name() + ")",
                            mean.get(FIRST_RATIO),
                            range.getCount() > 1 ? times(range.getMin()) : "",
                            range.getCount() > 1 ? times(range.getMax()) : "",
                            IntStream.range(FIRST_RATIO + 1, mean.size())
                                    .boxed()
                                    .flatMap(column -> Table.speedup(mean.get(column)).stream()
                                            .map(each -> times(each.ratio()) + " "
                                                    + table.header().get(column)))
                                    .collect(joining(", "))));
        });
        return summary.markdown();
    }

    String losses() {
        StringBuilder list = new StringBuilder();
        tables.forEach((section, table) -> {
            List<String> columns = new ArrayList<>();
            for (int column = FIRST_RATIO; column < table.header().size(); column++) {
                List<String> losses = new ArrayList<>();
                for (List<String> row : table.programs()) {
                    Table.speedup(row.get(column))
                            .filter(each -> each.ratio() < LOSS || each.high() < 1)
                            .ifPresent(each -> losses.add(row.getFirst() + " " + times(each.ratio())));
                }
                if (!losses.isEmpty()) {
                    columns.add(table.header().get(column) + ": " + String.join(", ", losses));
                }
            }
            if (!columns.isEmpty()) {
                list.append("- [%s](figures.md#%<s), %s.\n".formatted(section.name(), String.join("; ", columns)));
            }
        });
        return list.toString();
    }

    private static String times(double ratio) {
        return String.format(Locale.ROOT, "%.2fx", ratio);
    }
}
