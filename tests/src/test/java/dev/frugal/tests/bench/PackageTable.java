package dev.frugal.tests.bench;

import dev.frugal.launcher.bench.Comparison;
import dev.frugal.launcher.bench.Harness;
import dev.frugal.launcher.bench.PeakTrial;
import dev.frugal.launcher.bench.Subject;
import dev.frugal.tests.support.Hosted;
import dev.frugal.tests.support.Packages;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Published packages on stock GraalJS and under the adapter, with how much of their hot code that maps. */
@Command(name = "tests/run packages", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class PackageTable implements Callable<Integer> {
    private static final String FORCED = "forced";

    /** A round takes minutes to compile, so it is worth timing for longer than usual. */
    private static final int ITERATIONS = 100;

    private static final int MILLIS = 10;

    /** After these calls, Graal has compiled even the functions that run only once in a call. */
    private static final int WARM_UP = 300;

    /**
     * The same for Graal's own thresholds. Its last tier starts at 10,000 calls, but a function that the first tier inlined
     * may start to count only once its caller is there.
     */
    private static final int WARM_UP_IN_TIERS = 25_000;

    private static final Pattern VERDICT =
            Pattern.compile("(?m)^(\\S+) tier: (?!this loop)\\S.*? ((?:is replaced|stays the host's).*)$");

    @Option(names = "--only", description = "A regular expression for the programs to measure.")
    private String only = ".*";

    @Option(
            names = "--seconds",
            description = "How long to take rounds of each program, beyond two; 0 to time nothing.")
    private int seconds = 240;

    @Option(names = "--forced", description = "Also time each program with all code replaced that can be mapped.")
    private boolean forced;

    @Option(names = "--tiers", description = "Compile in both of Graal's tiers, at its own thresholds.")
    private boolean tiers;

    public static void main(String[] args) {
        System.exit(new CommandLine(new PackageTable()).execute(args));
    }

    @Override
    public Integer call() {
        System.out.println(
                "| package | stock | with the adapter | forced on | hot functions | mapped | of those, wholly | replaced |\n|---|--:|--:|--:|--:|--:|--:|--:|");
        for (Path program : Packages.all()) {
            String name = program.getFileName().toString();
            if (Pattern.compile(only).matcher(name).find()) {
                String text = Packages.text(program);
                System.out.println("| " + name.replaceAll("\\.js$", "") + " | " + times(name, text + warmUp()) + " | "
                        + shares(text) + " |");
            }
        }
        return 0;
    }

    private String warmUp() {
        return "\nfor (let i = 0; i < " + (tiers ? WARM_UP_IN_TIERS : WARM_UP) + "; i++) { bench.call(undefined); }\n";
    }

    private String times(String name, String text) {
        if (seconds == 0) {
            return " | | ";
        }
        List<Subject> subjects = new ArrayList<>(HostedSuite.subjects("js", name, text));
        if (forced) {
            subjects.add(new Subject(FORCED, "js", name, text, List.of(), Hosted.options("js", Hosted.FORCED)));
        }
        if (tiers) {
            subjects.replaceAll(subject -> subject.withOption("engine.MultiTier", "true"));
        }
        Comparison comparison = new Harness(
                        Duration.ofSeconds(seconds).multipliedBy(Harness.PLANNED_FORKS),
                        OptionalInt.of(1),
                        System.err::println)
                .compare(new PeakTrial(subjects, List.of(), ITERATIONS, MILLIS));
        return HostedSuite.cells(comparison) + " | " + (forced ? HostedSuite.speedup(comparison, FORCED) : "");
    }

    /** From the last remark on each function, after some calls of {@code bench}. */
    private static String shares(String text) {
        Map<String, String> verdicts = new HashMap<>();
        VERDICT.matcher(Hosted.run("js", text + "\n" + "bench();".repeat(20), List.of("Remarks=true"))
                        .remarks())
                .results()
                .forEach(remark -> verdicts.put(remark.group(1), remark.group(2)));
        List<String> mapped = verdicts.values().stream()
                .filter(verdict -> verdict.matches("is replaced.*|.*(nothing costly|no costly).*"))
                .toList();
        return Stream.of(
                        verdicts.size(),
                        mapped.size(),
                        mapped.stream()
                                .filter(verdict -> !verdict.contains("opaque"))
                                .count(),
                        mapped.stream()
                                .filter(verdict -> verdict.startsWith("is replaced"))
                                .count())
                .map(String::valueOf)
                .collect(Collectors.joining(" | "));
    }
}
