package dev.frugal.tests.bench;

import static java.util.stream.Collectors.joining;

import dev.frugal.launcher.bench.ColdTrial;
import dev.frugal.launcher.bench.Comparison;
import dev.frugal.launcher.bench.Harness;
import dev.frugal.launcher.bench.PeakTrial;
import dev.frugal.launcher.bench.Results;
import dev.frugal.launcher.bench.Scratch;
import dev.frugal.launcher.bench.Speedup;
import dev.frugal.launcher.bench.Subject;
import dev.frugal.tests.support.Places;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What the passes cost a whole process, on programs that have little for them to remove. It prints a Markdown table. */
@Command(name = "tests/run cold", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class WholeProcess implements Callable<Integer> {
    private static final String RELEASED = "released";
    private static final int LUKEWARM_FUNCTIONS = 1000;
    private static final String MAIN =
            "\nfunction main() { for (i = 0; i < %d; i += 1) { result = bench(i); } println(result); }\n";

    /** The adapter would see that bench() ignores its argument. It does not look through {@code call}. */
    private static final String SCRIPT_MAIN =
            "\n{ let result; for (let i = 0; i < %d; i += 1) { result = bench.call(undefined); } print(result); }\n";

    private static final int FAULTY_PROGRAM = 1;

    @Option(names = "--work", split = ",", description = "The milliseconds that each run would take at peak speed.")
    private List<Integer> work = List.of(5, 300, 5000);

    @Option(names = "--released", description = "The bin/frugal of another release, to compare with.")
    private Path released;

    @Option(names = "--forks", description = "The runs of each command.")
    private int forks = 7;

    @Option(names = "--js", description = "Time the programs' JavaScript versions, for which none is stock GraalJS.")
    private boolean js;

    public static void main(String[] args) {
        System.exit(new CommandLine(new WholeProcess()).execute(args));
    }

    @Override
    public Integer call() throws IOException {
        if (js) {
            makeScriptCache();
        }
        Map<Subject, Double> nanosPerCall = new LinkedHashMap<>();
        for (Group.Entry entry : (js ? HostedSuite.scripts("ordinary") : Group.of("ordinary")).entries()) {
            Subject program = entry.subject(Group.NONE);
            Comparison peak = new Harness(Duration.ZERO, OptionalInt.of(1), System.err::println)
                    .compare(new PeakTrial(List.of(program)));
            nanosPerCall.put(program, peak.baseline().nanos());
        }
        System.out.println("| program | `default` | against `none` | against the release |\n|---|--:|--:|--:|");
        for (int millis : work) {
            System.out.println("| **" + millis + " ms at peak** | | | |");
            List<Comparison> rows = new ArrayList<>();
            for (Map.Entry<Subject, Double> each : nanosPerCall.entrySet()) {
                long calls = Math.max(Math.round(millis * 1e6 / each.getValue()), 1);
                // The argument is ignored. It keeps a pure bench() from leaving the loop, which would be no fair test.
                rows.add(row(each.getKey().name(), each.getKey().text() + (js ? SCRIPT_MAIN : MAIN).formatted(calls)));
            }
            System.out.println("| *geometric mean* | | " + mean(rows, Group.NONE) + " | "
                    + (released == null ? "" : mean(rows, RELEASED)) + " |");
        }
        row(
                "lukewarm functions",
                js ? lukewarm().replace("println", "print").replace("(i =", "(let i =") + "main();" : lukewarm());
        return 0;
    }

    /** Otherwise the first run that is timed would make it. */
    private static void makeScriptCache() throws IOException {
        try (Scratch file = new Scratch(".js")) {
            Files.writeString(file.path(), "0;");
            ColdTrial.Command run =
                    command(Group.NONE, Places.LAUNCHER, file.path().toString());
            new ColdTrial("an empty script", List.of(run)).fork(Duration.ZERO, 1);
        }
    }

    private Comparison row(String name, String text) throws IOException {
        try (Scratch file = new Scratch(js ? ".js" : ".fg")) {
            Files.writeString(file.path(), text);
            List<ColdTrial.Command> commands = new ArrayList<>(List.of(
                    command(
                            Group.NONE,
                            Places.LAUNCHER,
                            "--passes=none",
                            file.path().toString()),
                    command(Group.DEFAULT, Places.LAUNCHER, file.path().toString())));
            if (released != null && parses(released, file.path())) {
                commands.add(command(RELEASED, released, file.path().toString()));
            }
            Comparison row = new Harness(Duration.ZERO, OptionalInt.of(forks), System.err::println)
                    .compare(new ColdTrial(name, commands));
            System.out.println(
                    "| " + name + " | " + Results.time(row.of(Group.DEFAULT).nanos()) + " | " + against(row, Group.NONE)
                            + " | " + (commands.size() < 3 ? "" : against(row, RELEASED)) + " |");
            return row;
        }
    }

    /** An earlier release may lack the syntax that a program uses. Any other failure of it ends the comparison. */
    private static boolean parses(Path launcher, Path file) throws IOException {
        return new ProcessBuilder(words(launcher, "opt", "--passes=none", file.toString()))
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .onExit()
                        .join()
                        .exitValue()
                != FAULTY_PROGRAM;
    }

    private static ColdTrial.Command command(String label, Path launcher, String... words) {
        return new ColdTrial.Command(label, words(launcher, "run", words));
    }

    private static List<String> words(Path launcher, String command, String... words) {
        List<String> all = new ArrayList<>(
                List.of("env", "-u", "FRUGAL_MAIN", "-u", "FRUGAL_CLASSPATH", launcher.toString(), command));
        all.addAll(List.of(words));
        return all;
    }

    private static Speedup against(Comparison row, String label) {
        return Speedup.of(row.of(label), row.of(Group.DEFAULT));
    }

    private static String mean(List<Comparison> rows, String label) {
        double logarithm = rows.stream()
                .filter(row -> row.measurements().stream()
                        .anyMatch(each -> each.label().equals(label)))
                .mapToDouble(row -> Math.log(against(row, label).ratio()))
                .average()
                .orElseThrow();
        return String.format(Locale.ROOT, "%.2fx", Math.exp(logarithm));
    }

    /** Many functions, each of which loops just long enough to count as hot and is never called again. */
    private static String lukewarm() {
        return IntStream.range(0, LUKEWARM_FUNCTIONS)
                        .mapToObj(f ->
                                "function f%d(x) { for (i = 0; i < 60; i += 1) { x = (x * %d + i) %% 9973; } return x; }\n"
                                        .formatted(f, f + 2))
                        .collect(joining())
                + IntStream.range(0, LUKEWARM_FUNCTIONS)
                        .mapToObj(f -> "  x = f" + f + "(x);\n")
                        .collect(joining("", "function main() {\n  x = 1;\n", "  println(x);\n}\n"));
    }
}
