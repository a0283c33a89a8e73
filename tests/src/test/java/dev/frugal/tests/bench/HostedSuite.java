package dev.frugal.tests.bench;

import dev.frugal.launcher.bench.Comparison;
import dev.frugal.launcher.bench.Harness;
import dev.frugal.launcher.bench.PeakTrial;
import dev.frugal.launcher.bench.Results;
import dev.frugal.launcher.bench.Round;
import dev.frugal.launcher.bench.Speedup;
import dev.frugal.launcher.bench.Subject;
import dev.frugal.tests.support.Places;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Stock interpreters against themselves under their adapters. It prints a Markdown table. */
@Command(name = "tests/run hosted", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class HostedSuite implements Callable<Integer> {
    private static final Path PROGRAMS = Places.ROOT.resolve("tests/benchmarks");

    @Option(names = "--kernels", description = "A .sl file of kernels, for stock SimpleLanguage.")
    private Path kernels;

    @Option(names = "--only", description = "A regular expression for the group/program names to measure.")
    private String only = ".*";

    @Option(names = "--twins", description = "Also measure each JavaScript kernel's twin on stock GraalJS.")
    private boolean twins;

    @Option(names = "--budget", description = "The seconds for each program.")
    private int budget = 25;

    @Option(names = "--forks", description = "A number of JVMs for each program, in place of the budget.")
    private Integer forks;

    public static void main(String[] args) {
        System.exit(new CommandLine(new HostedSuite()).execute(args));
    }

    static List<Subject> subjects(String language, String name, String text) {
        return List.of(
                new Subject(Group.NONE, language, name, text, List.of(), Map.of()),
                new Subject(
                        Group.DEFAULT,
                        language,
                        name,
                        text,
                        List.of(),
                        Map.of("frugal-" + language + ".Passes", "default")));
    }

    static Group scripts(String folder) {
        return new Group(
                folder,
                Places.files(PROGRAMS.resolve(folder), ".*\\.js").stream()
                        .map(file -> new Group.Entry(
                                file.getFileName().toString(),
                                subjects("js", file.getFileName().toString(), Places.read(file))))
                        .toList());
    }

    /** As for {@link Group#kernels}. Its arguments come from an object, so that Graal cannot take them for constants. */
    private Group scriptKernels(String name) {
        String text = Places.read(PROGRAMS.resolve("kernels/" + name + ".js"));
        String functions = text.substring(0, text.indexOf("function main()"));
        String main = text.substring(text.indexOf('{', functions.length()) + 1);
        return new Group(
                name,
                Group.COMPARISON
                        .matcher(main)
                        .results()
                        .map(line -> {
                            UnaryOperator<String> calling = kernel -> functions + "function setup() { "
                                    + Group.COMPARISON
                                            .matcher(main.substring(0, line.start()))
                                            .replaceAll("")
                                    + "return { n: %s, a: %s, b: %s }; }\n"
                                            .formatted(line.group(4), line.group(5), line.group(6))
                                    + "function bench(x) { return " + kernel + "(x.n, x.a, x.b); }\n";
                            List<Subject> subjects =
                                    new ArrayList<>(subjects("js", name + ".js", calling.apply(line.group(2))));
                            if (twins) {
                                subjects.add(new Subject(
                                        Group.TWIN,
                                        "js",
                                        name + ".js",
                                        calling.apply(line.group(3)),
                                        List.of(),
                                        Map.of()));
                            }
                            return new Group.Entry(line.group(1), subjects);
                        })
                        .toList());
    }

    private static Group onSimpleLanguage(Group group) {
        return new Group(
                "SimpleLanguage",
                group.entries().stream()
                        .map(entry -> new Group.Entry(
                                entry.name(),
                                subjects(
                                        "sl",
                                        entry.subject(Group.NONE).name(),
                                        entry.subject(Group.NONE).text())))
                        .toList());
    }

    @Override
    public Integer call() {
        List<Group> groups = new ArrayList<>(List.of(
                scriptKernels("headroom"), scripts("redundant"), scriptKernels("everyday"), scripts("ordinary")));
        if (kernels != null) {
            groups.addFirst(onSimpleLanguage(Group.kernels(kernels)));
        }
        Harness harness = new Harness(
                Duration.ofSeconds(budget),
                forks == null ? OptionalInt.empty() : OptionalInt.of(forks),
                System.err::println);
        System.out.println(
                "| program | stock | with the adapter |" + (twins ? " twin |\n|---|--:|--:|--:|" : "\n|---|--:|--:|"));
        for (Group group : groups) {
            List<Double> ratios = new ArrayList<>();
            for (Group.Entry entry : group.entries()) {
                if (Pattern.compile(only)
                        .matcher(group.name() + "/" + entry.name())
                        .find()) {
                    if (ratios.isEmpty()) {
                        System.out.println("| **" + group.name() + "** | | |");
                    }
                    ratios.add(row(entry.name(), harness.compare(new PeakTrial(entry.subjects()))));
                }
            }
            if (!ratios.isEmpty()) {
                System.out.println("| *geometric mean* | | " + mean(ratios) + " |");
            }
        }
        return 0;
    }

    /** Prints a program's line, and returns its speedup. */
    private static double row(String name, Comparison comparison) {
        String twin = comparison.measurements().size() > 2
                ? " " + Speedup.of(comparison.of(Group.NONE), comparison.of(Group.TWIN)) + " |"
                : "";
        System.out.println("| " + name + " | " + cells(comparison) + " |" + twin);
        return Speedup.of(comparison.of(Group.NONE), comparison.of(Group.DEFAULT))
                .ratio();
    }

    /** Stock's time, and the speedup at the defaults. */
    static String cells(Comparison comparison) {
        return Results.time(comparison.of(Group.NONE).nanos()) + " | " + speedup(comparison, Group.DEFAULT);
    }

    /** Against stock, with a dagger if Graal had not settled on either side. */
    static String speedup(Comparison comparison, String label) {
        boolean settled = Stream.of(comparison.of(Group.NONE), comparison.of(label))
                .allMatch(each -> each.settled() && each.code() == Round.Code.COMPILED);
        return Speedup.of(comparison.of(Group.NONE), comparison.of(label)) + (settled ? "" : " †");
    }

    static String mean(List<Double> ratios) {
        return String.format(
                Locale.ROOT,
                "%.2fx",
                Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()));
    }
}
