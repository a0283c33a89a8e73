package dev.frugal.tests.bench;

import dev.frugal.launcher.bench.Harness;
import dev.frugal.launcher.bench.Measurement;
import dev.frugal.launcher.bench.Results;
import dev.frugal.launcher.bench.Speedup;
import dev.frugal.launcher.bench.Subject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The benchmark suite. It prints a Markdown table, and can draw the same figures as a chart. */
@Command(name = "tests/run suite", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class Suite implements Callable<Integer> {
    /** One program's measurements, by the label of each subject. */
    record Row(String group, String program, Map<String, Measurement> byLabel) {
        Speedup against(String label) {
            return Speedup.of(byLabel.get(label), byLabel.get(Group.DEFAULT));
        }

        /** The label of the fastest other implementation, if there is one. */
        Optional<String> peer() {
            return Stream.of(Group.SL_AST, Group.SL_BYTECODE, Group.JS)
                    .filter(byLabel::containsKey)
                    .min(Comparator.comparingDouble(label -> byLabel.get(label).nanos()));
        }
    }

    @Option(names = "--kernels", description = "A .sl file of kernels beside their hand-optimized twins.")
    private Path kernels;

    @Option(names = "--only", description = "A regular expression for the group/program names to measure.")
    private String only = ".*";

    @Option(
            names = "--subjects",
            description = "A regular expression for the subjects to measure besides none and default.")
    private String others = ".*";

    @Option(names = "--chart", description = "An SVG file to write.")
    private Path chart;

    @Option(names = "--forks")
    private int forks = 3;

    @Option(names = "--iterations")
    private int iterations = 5;

    @Option(names = "--millis")
    private int millis = 200;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Suite()).execute(args));
    }

    @Override
    public Integer call() throws IOException {
        List<Group> groups = new ArrayList<>(List.of(Group.of("redundant"), Group.of("ordinary"), Group.interpreted()));
        if (kernels != null) {
            groups.addFirst(Group.kernels(kernels));
        }
        Harness harness = new Harness(forks, iterations, millis, List.of(), System.err::println);
        List<Row> all = new ArrayList<>();
        System.out.println(
                "| program | `default` | against `none` | faster peer | `default` against it | `none` against it | against twin |\n|---|--:|--:|---|--:|--:|--:|");
        for (Group group : groups) {
            List<Row> rows = new ArrayList<>();
            for (Group.Entry entry : group.entries()) {
                if (Pattern.compile(only)
                        .matcher(group.name() + "/" + entry.name())
                        .find()) {
                    if (rows.isEmpty()) {
                        System.out.println("| **" + group.name() + "** | | | | | | |");
                    }
                    List<Subject> subjects = entry.subjects().stream()
                            .filter(subject -> subject.label().matches("none|default|" + others))
                            .toList();
                    rows.add(new Row(
                            group.name(),
                            entry.name(),
                            harness.compare(subjects).stream()
                                    .collect(Collectors.toMap(Measurement::label, each -> each))));
                    System.out.println(line(rows.getLast()));
                }
            }
            if (!rows.isEmpty()) {
                System.out.println(means(rows));
            }
            all.addAll(rows);
        }
        if (chart != null) {
            Files.writeString(
                    chart,
                    Chart.svg(all.stream()
                            .filter(row -> !row.group().equals("interpreted"))
                            .toList()));
        }
        return 0;
    }

    private static String line(Row row) {
        boolean settled = row.byLabel().values().stream().allMatch(Measurement::settled);
        return String.join(
                        " | ",
                        "| " + row.program() + (settled ? "" : " †"),
                        Results.time(row.byLabel().get(Group.DEFAULT).nanos()),
                        row.against(Group.NONE).toString(),
                        row.peer().orElse(""),
                        mean(List.of(row), Row::peer, Group.DEFAULT),
                        mean(List.of(row), Row::peer, Group.NONE),
                        mean(List.of(row), _ -> Optional.of(Group.TWIN), Group.DEFAULT))
                + " |";
    }

    private static String means(List<Row> rows) {
        return String.join(
                        " | ",
                        "| *geometric mean*",
                        "",
                        mean(rows, _ -> Optional.of(Group.NONE), Group.DEFAULT),
                        "",
                        mean(rows, Row::peer, Group.DEFAULT),
                        mean(rows, Row::peer, Group.NONE),
                        mean(rows, _ -> Optional.of(Group.TWIN), Group.DEFAULT))
                + " |";
    }

    /** How many times faster a subject is than a baseline, over the rows that have that baseline. */
    private static String mean(List<Row> rows, Function<Row, Optional<String>> baseline, String subject) {
        OptionalDouble logarithm = rows.stream()
                .flatMap(row -> baseline
                        .apply(row)
                        .map(row.byLabel()::get)
                        .map(base -> base.nanos() / row.byLabel().get(subject).nanos())
                        .stream())
                .mapToDouble(Math::log)
                .average();
        return logarithm.isEmpty() ? "" : String.format(Locale.ROOT, "%.2fx", Math.exp(logarithm.getAsDouble()));
    }
}
