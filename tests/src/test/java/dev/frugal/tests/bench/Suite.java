package dev.frugal.tests.bench;

import dev.frugal.launcher.bench.Comparison;
import dev.frugal.launcher.bench.Harness;
import dev.frugal.launcher.bench.PeakTrial;
import dev.frugal.launcher.bench.Results;
import dev.frugal.launcher.bench.Round;
import dev.frugal.launcher.bench.Speedup;
import dev.frugal.launcher.bench.Subject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The benchmark suite. It prints a Markdown table, and can draw the same figures as a chart. */
@Command(name = "tests/run suite", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class Suite implements Callable<Integer> {
    /** One program's measurements. */
    record Row(String group, String program, Comparison comparison) {
        Speedup against(String label) {
            return Speedup.of(comparison.of(label), comparison.of(Group.DEFAULT));
        }

        boolean has(String label) {
            return comparison.measurements().stream()
                    .anyMatch(each -> each.label().equals(label));
        }

        /** The label of the fastest other implementation, if there is one. */
        Optional<String> peer() {
            return Stream.of(Group.SL_AST, Group.SL_BYTECODE, Group.JS)
                    .filter(this::has)
                    .min(Comparator.comparingDouble(
                            label -> comparison.of(label).nanos()));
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

    @Option(names = "--handled", description = "Measure instead what a try around each function's body costs.")
    private boolean handled;

    @Option(names = "--chart", description = "An SVG file to write.")
    private Path chart;

    @Option(names = "--budget", description = "The seconds for each program.")
    private int budget = 33;

    @Option(names = "--forks", description = "A number of JVMs for each program, in place of the budget.")
    private Integer forks;

    @Option(names = "--iterations")
    private int iterations = PeakTrial.ITERATIONS;

    @Option(names = "--millis")
    private int millis = PeakTrial.MILLIS;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Suite()).execute(args));
    }

    @Override
    public Integer call() throws IOException {
        List<Group> groups = new ArrayList<>(List.of(Group.of("redundant"), Group.of("ordinary"), Group.interpreted()));
        if (handled) {
            groups = List.of(Group.handled());
        } else if (kernels != null) {
            groups.addFirst(Group.kernels(kernels));
        }
        Harness harness = new Harness(
                Duration.ofSeconds(budget),
                forks == null ? OptionalInt.empty() : OptionalInt.of(forks),
                System.err::println);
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
                            harness.compare(new PeakTrial(subjects, List.of(), iterations, millis))));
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
                            .filter(row -> !row.group().equals(Group.INTERPRETED))
                            .toList()));
        }
        return 0;
    }

    private static String line(Row row) {
        Round.Code expected = row.group().equals(Group.INTERPRETED) ? Round.Code.INTERPRETED : Round.Code.COMPILED;
        boolean settled =
                row.comparison().measurements().stream().allMatch(each -> each.settled() && each.code() == expected);
        return String.join(
                        " | ",
                        "| " + row.program() + (settled ? "" : " †"),
                        Results.time(row.comparison().of(Group.DEFAULT).nanos()),
                        row.against(Group.NONE).toString(),
                        row.peer().orElse(""),
                        row.peer().map(peer -> row.against(peer).toString()).orElse(""),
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
                        .filter(row::has)
                        .map(base -> row.comparison().of(base).nanos()
                                / row.comparison().of(subject).nanos())
                        .stream())
                .mapToDouble(Math::log)
                .average();
        return logarithm.isEmpty() ? "" : String.format(Locale.ROOT, "%.2fx", Math.exp(logarithm.getAsDouble()));
    }
}
