package dev.frugal.launcher.bench;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Presents the results of one or more programs under the same pipelines, by the programs' names. */
public record Suite(SequencedMap<String, Results> programs) {
    private Results first() {
        return programs.firstEntry().getValue();
    }

    private Map<String, Comparison> comparisons() {
        Map<String, Comparison> all = new LinkedHashMap<>();
        programs.forEach((name, results) -> all.put(name, results.comparison()));
        return all;
    }

    private String label(int subject) {
        return first().comparison().measurements().get(subject).label();
    }

    private String reference(int subject) {
        return label(first().comparison().ablation().reference(subject));
    }

    /** One for each subject but the first. */
    private List<SpeedupTable.Column> columns() {
        return IntStream.range(1, first().comparison().measurements().size())
                .mapToObj(s -> new SpeedupTable.Column(
                        label(s) + " against " + reference(s), label(s), Pattern.quote(reference(s))))
                .toList();
    }

    public String table() {
        Round.Code expected =
                first().cold() ? Round.Code.UNKNOWN : first().jit() ? Round.Code.COMPILED : Round.Code.INTERPRETED;
        Table table = new SpeedupTable(label(0), label(0), columns()).of(comparisons(), expected);
        table.rows().subList(0, programs.size()).forEach(row -> row.set(0, Table.literal(row.getFirst())));
        boolean hasDagger = table.rows().stream().anyMatch(row -> row.get(1).endsWith(SpeedupTable.DAGGER));
        return table.markdown() + "\nSpeedups, with their 95% intervals. The results agree.\n"
                + (hasDagger
                        ? SpeedupTable.DAGGER
                                + " Not all that was timed had settled in its tier; bench that program alone to see more.\n"
                        : "");
    }

    public String chart() {
        SequencedMap<String, List<Chart.Bar>> groups = new LinkedHashMap<>();
        for (SpeedupTable.Column column : columns()) {
            List<Chart.Bar> bars = new ArrayList<>();
            comparisons()
                    .forEach((name, each) ->
                            bars.add(new Chart.Bar(name, column.of(each).orElseThrow())));
            if (bars.size() > 1) {
                bars.add(new Chart.Bar(
                        "geometric mean", column.mean(comparisons()).orElseThrow()));
            }
            groups.put(column.heading(), bars);
        }
        return Chart.svg("Speedup", groups);
    }

    public ObjectNode json() {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("format", "frugal-bench-folder")
                .put("version", 1);
        programs.values().forEach(results -> root.withArray("programs").add(results.json()));
        root.putArray("means");
        List<SpeedupTable.Column> columns = columns();
        for (int c = 0; c < columns.size(); c++) {
            root.withArray("means")
                    .addObject()
                    .put("passes", label(c + 1))
                    .put("against", reference(c + 1))
                    .set(
                            "speedup",
                            Results.json(columns.get(c).mean(comparisons()).orElseThrow()));
        }
        return root;
    }
}
