package dev.frugal.launcher.cli;

import dev.frugal.launcher.bench.Blame;
import dev.frugal.launcher.bench.ColdTrial;
import dev.frugal.launcher.bench.Comparison;
import dev.frugal.launcher.bench.Harness;
import dev.frugal.launcher.bench.PeakTrial;
import dev.frugal.launcher.bench.Results;
import dev.frugal.launcher.bench.Scratch;
import dev.frugal.launcher.bench.Subject;
import dev.frugal.launcher.bench.Suite;
import dev.frugal.launcher.bench.Trial;
import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Failure;
import dev.frugal.launcher.io.Input;
import dev.frugal.launcher.io.OutputFile;
import dev.frugal.launcher.run.Jit;
import dev.frugal.text.InputError;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code frugal bench}. */
@Command(
        name = "bench",
        description =
                "Times the bench() function, or else the main, of a program or a folder of them under several pipelines.")
final class BenchCommand implements Runnable {
    private static final String MAIN = "dev.frugal.launcher.Main";

    private final Console console;

    @Option(
            names = "--passes",
            paramLabel = "P",
            completionCandidates = PassOptions.Choices.class,
            description =
                    "A pipeline to measure; repeat it for more. The first is the baseline. The default is none and default.")
    private List<String> passes = new ArrayList<>();

    @Mixin
    private Plugins plugins = new Plugins();

    @Option(names = "--json", paramLabel = "OUT", description = "Write the figures to a file as well.")
    private @Nullable Path json;

    @Option(names = "--chart", paramLabel = "OUT.svg", description = "Draw the speedups as bars.")
    private @Nullable Path chart;

    @Option(names = "--interpreter", description = "Measure without the JIT.")
    private boolean interpreter;

    @Option(
            names = "--ablate",
            description = "Also measure the last pipeline with each of its passes left out, against the whole of it.")
    private boolean ablate;

    @Option(names = "--cold", description = "Time whole processes of 'frugal run', start-up and compilation included.")
    private boolean cold;

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            description =
                    "When to stop if the intervals are not yet tight (default: 30 for each pipeline). Each program has this much.")
    private @Nullable Integer budget;

    @Option(
            names = "--forks",
            paramLabel = "N",
            description = "Use this many JVMs, whatever the intervals and the time.")
    private @Nullable Integer forks;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description = "Each pipeline's timed iterations in a round (default: " + PeakTrial.ITERATIONS + ").")
    private int iterations = PeakTrial.ITERATIONS;

    @Option(
            names = "--millis",
            paramLabel = "N",
            description = "The length of an iteration (default: " + PeakTrial.MILLIS + ").")
    private int millis = PeakTrial.MILLIS;

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "A .fg, .sl, .js, .mjs, .bril or .json file, or a folder of programs.")
    private File file = new File("");

    @Parameters(index = "1..*", paramLabel = "ARG", description = "The arguments of main.")
    private List<String> arguments = new ArrayList<>();

    BenchCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        if ((forks != null && forks < 1) || (budget != null && budget < 1) || iterations < 2 || millis < 1) {
            throw Failure.usage("--budget, --forks and --millis must be at least 1, and --iterations at least 2");
        }
        Pipelines pipelines = Pipelines.of(passes.isEmpty() ? List.of("none", "default") : passes, ablate, plugins);
        OutputFile figures = json == null ? null : new OutputFile(json, file.getPath());
        OutputFile picture = chart == null ? null : new OutputFile(chart, file.getPath());
        if (!interpreter && !Jit.isAvailable()) {
            console.error("frugal: the Graal JIT is not available, so the interpreter is measured");
        }
        boolean isFolder = file.isDirectory();
        List<String> failed = new ArrayList<>();
        SequencedMap<String, Results> measured = isFolder
                ? measureFolder(pipelines, failed)
                : new LinkedHashMap<>(Map.of(file.getName(), measure(file, pipelines)));
        if (!measured.isEmpty()) {
            Suite suite = new Suite(measured);
            Results only = measured.firstEntry().getValue();
            console.print(isFolder ? suite.table() : only.table());
            if (figures != null) {
                figures.write((isFolder ? suite.json() : only.json()).toPrettyString() + "\n");
            }
            if (picture != null) {
                picture.write(suite.chart());
            }
        }
        if (!failed.isEmpty()) {
            throw new Failure(
                    Failure.FAULTY_PROGRAM, "these failed, and are in no figure: " + String.join(", ", failed));
        }
    }

    /** One program's failure does not cost the others' figures. */
    private SequencedMap<String, Results> measureFolder(Pipelines pipelines, List<String> failed) {
        List<Path> programs = Input.programsIn(file.toPath());
        if (programs.isEmpty()) {
            throw Failure.usage(file + " holds no .fg, .sl, .js, .mjs, .cjs or .bril file");
        }
        for (Path program : programs) {
            Stream.of(json, chart).filter(Objects::nonNull).forEach(out -> new OutputFile(out, program.toString()));
        }
        SequencedMap<String, Results> measured = new LinkedHashMap<>();
        for (Path program : programs) {
            String name = program.toFile().getName();
            try {
                measured.put(name, measure(program.toFile(), pipelines));
            } catch (Failure | InputError e) {
                console.error(e instanceof InputError error ? error.report() : "frugal: " + e.getMessage());
                failed.add(name);
            }
        }
        return measured;
    }

    private Results measure(File program, Pipelines pipelines) {
        Input input = Input.read(program.getPath(), console);
        List<Subject> subjects = pipelines.subjects(input, arguments);
        input.lowerIfPossible();
        if (interpreter && Jit.isAvailable()) {
            subjects.replaceAll(subject -> subject.withOption("engine.Compilation", "false"));
        }
        Harness harness = new Harness(
                budget == null ? Harness.BUDGET_FOR_EACH.multipliedBy(subjects.size()) : Duration.ofSeconds(budget),
                forks == null ? OptionalInt.empty() : OptionalInt.of(forks),
                console::error);
        Function<Trial, Comparison> compare = trial -> harness.compare(trial, pipelines.ablation());
        try {
            Comparison comparison = cold
                    ? compareCold(compare, program, input, subjects)
                    : compare.apply(new PeakTrial(subjects, plugins.jars, iterations, millis));
            return new Results(input.text().name(), !interpreter && Jit.isAvailable(), cold, comparison);
        } catch (Failure failure) {
            throw blame(input, pipelines) instanceof String fault
                    ? new Failure(Failure.FAULTY_PROGRAM, fault)
                    : failure;
        }
    }

    /** Null unless a pass is at fault. */
    private @Nullable String blame(Input input, Pipelines pipelines) {
        try {
            return new Blame(input, arguments, cold)
                    .find(List.copyOf(pipelines.byLabel().values()), plugins::pipeline);
        } catch (Failure | InputError | IllegalStateException _) {
            // The program cannot be run at all, which the first failure has said better.
            return null;
        }
    }

    /** What came from stdin or a pipe cannot be read again, so the processes get a copy of that. */
    private Comparison compareCold(
            Function<Trial, Comparison> compare, File program, Input input, List<Subject> subjects) {
        if (program.isFile()) {
            return compare.apply(runs(input, program.getPath(), subjects));
        }
        String name = program.getName();
        try (Scratch copy = new Scratch(name.equals("-") ? ".json" : name.substring(name.lastIndexOf('.')))) {
            Files.writeString(copy.path(), input.text().text());
            return compare.apply(runs(input, copy.path().toString(), subjects));
        } catch (IOException e) {
            throw Failure.usage("cannot write a copy of the program: " + e.getMessage());
        }
    }

    private ColdTrial runs(Input input, String path, List<Subject> subjects) {
        List<ColdTrial.Command> commands = new ArrayList<>();
        for (Subject subject : subjects) {
            List<String> words = new ArrayList<>(List.of("run"));
            plugins.jars.forEach(jar -> words.add("--plugin=" + jar));
            subject.options()
                    .forEach((option, value) ->
                            words.add((option.endsWith(".Passes") ? "--passes" : "--" + option) + "=" + value));
            words.add(path.startsWith("-") ? "./" + path : path);
            words.addAll(arguments);
            commands.add(ColdTrial.Command.java(subject.label(), MAIN, words));
        }
        return new ColdTrial(input.text().name(), commands);
    }
}
