package dev.frugal.tests.bench;

import static java.util.stream.Collectors.joining;

import dev.frugal.launcher.bench.Chart;
import dev.frugal.launcher.bench.Table;
import dev.frugal.tests.support.Places;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The published figures. docs/figures.md holds them, and the chart and the marked blocks of docs/performance.md follow from that. */
final class Pages {
    private static final Path FIGURES = Places.ROOT.resolve("docs/figures.md");
    private static final Path PERFORMANCE = Places.ROOT.resolve("docs/performance.md");
    private static final Path CHART = Places.ROOT.resolve("docs/speedups.svg");
    private static final List<String> CHARTED = List.of("kernels", "redundant", "ordinary");

    private static final Pattern SECTION = Pattern.compile("(?ms)^## (\\S+)$.*?^(Measured .*?)(?=\n^## |\\z)");
    private static final Pattern BLOCK = Pattern.compile("(?s)(<!-- figures: (\\S+) -->\n).*?(<!-- end -->)");

    private static final String PREAMBLE = """
            # Figures

            `tests/run figures SECTION` writes each of these tables. [Performance](performance.md) has the summary and the method.

            Each ratio says how many times faster `default` is, or the adapter, so above 1 is a win. The brackets hold its 95% interval.
            A time is marked with † if Graal or the optimizer was still at work while the row was timed, or hot code was left uncompiled.
            """;

    /** By section: where its table was measured, and the table. */
    private final Map<String, String> results = new HashMap<>();

    Pages() {
        SECTION.matcher(Places.read(FIGURES)).results().forEach(each -> results.put(each.group(1), each.group(2)));
    }

    Table table(String section) {
        return Table.parse(results.get(section));
    }

    /** @param where completes a sentence that starts with "Measured" */
    void put(String section, String where, Table table) {
        results.put(section, "Measured " + where + ".\n\n" + table.markdown());
    }

    /** What each file is to hold. */
    Map<Path, String> files() {
        List<Section> measured = Sections.ALL.stream()
                .filter(section -> results.containsKey(section.name()))
                .toList();
        SequencedMap<Section, Table> speedups = new LinkedHashMap<>();
        measured.stream()
                .filter(section -> section.kind() == Section.Kind.SPEEDUPS)
                .forEach(section -> speedups.put(section, table(section.name())));
        Summary summary = new Summary(speedups);
        return Map.of(
                FIGURES,
                measured.stream()
                        .map(section -> "\n## %s\n\n%s.\n\n%s"
                                .formatted(section.name(), section.about(), results.get(section.name())))
                        .collect(joining("", PREAMBLE, "")),
                PERFORMANCE,
                BLOCK.matcher(Places.read(PERFORMANCE))
                        .replaceAll(block -> "$1" + Matcher.quoteReplacement(block(block.group(2), summary)) + "$3"),
                CHART,
                chart());
    }

    private String chart() {
        SequencedMap<String, List<Chart.Bar>> groups = new LinkedHashMap<>();
        CHARTED.forEach(section -> groups.put(
                section,
                table(section).programs().stream()
                        .map(row -> new Chart.Bar(
                                row.getFirst(),
                                Table.speedup(row.get(Summary.FIRST_RATIO)).orElseThrow()))
                        .toList()));
        return Chart.svg("Speedup of default over none on Graal", groups);
    }

    private String block(String name, Summary summary) {
        return switch (name) {
            case "means" -> summary.means();
            case "losses" -> summary.losses();
            default -> results.containsKey(name) ? table(name).markdown() : "";
        };
    }
}
