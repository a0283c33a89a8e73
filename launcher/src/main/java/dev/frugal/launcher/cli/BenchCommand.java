package dev.frugal.launcher.cli;

import dev.frugal.launcher.bench.ColdTrial;
import dev.frugal.launcher.bench.Comparison;
import dev.frugal.launcher.bench.Harness;
import dev.frugal.launcher.bench.PeakTrial;
import dev.frugal.launcher.bench.Results;
import dev.frugal.launcher.bench.Scratch;
import dev.frugal.launcher.bench.Subject;
import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Failure;
import dev.frugal.launcher.io.Input;
import dev.frugal.launcher.io.OutputFile;
import dev.frugal.launcher.run.Jit;
import dev.frugal.pass.Pipeline;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code frugal bench}. */
@Command(name = "bench", description = "Times a program's bench() function, or else its main, under several pipelines.")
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

    @Option(names = "--interpreter", description = "Measure without the JIT.")
    private boolean interpreter;

    @Option(names = "--ablate", description = "Also measure the last pipeline with each of its passes left out.")
    private boolean ablate;

    @Option(names = "--cold", description = "Time whole processes of 'frugal run', start-up and compilation included.")
    private boolean cold;

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            description = "When to stop if the intervals are not yet tight (default: 30 for each pipeline).")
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

    @Parameters(index = "0", paramLabel = "FILE", description = "A .fg, .sl, .js, .mjs, .bril or .json file.")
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
        Input input = Input.read(file.getPath(), console);
        List<Subject> subjects = subjects(input);
        input.lowerIfPossible();
        OutputFile output = json == null ? null : new OutputFile(json, file.getPath());
        boolean jit = !interpreter && Jit.isAvailable();
        if (!interpreter && !jit) {
            console.error("frugal: the Graal JIT is not available, so the interpreter is measured");
        }
        if (interpreter && Jit.isAvailable()) {
            subjects.replaceAll(subject -> subject.withOption("engine.Compilation", "false"));
        }
        Harness harness = new Harness(
                budget == null ? Harness.BUDGET_FOR_EACH.multipliedBy(subjects.size()) : Duration.ofSeconds(budget),
                forks == null ? OptionalInt.empty() : OptionalInt.of(forks),
                console::error);
        Comparison comparison = cold
                ? compareCold(harness, input, subjects)
                : harness.compare(new PeakTrial(subjects, plugins.jars, iterations, millis));
        Results results = new Results(input.text().name(), jit, cold, comparison);
        console.print(results.table());
        if (output != null) {
            output.write(results.json().toPrettyString() + "\n");
        }
    }

    /** What came from stdin or a pipe cannot be read again, so the processes get a copy of that. */
    private Comparison compareCold(Harness harness, Input input, List<Subject> subjects) {
        if (file.isFile()) {
            return harness.compare(runs(input, file.getPath(), subjects));
        }
        String name = file.getName();
        try (Scratch copy = new Scratch(name.equals("-") ? ".json" : name.substring(name.lastIndexOf('.')))) {
            Files.writeString(copy.path(), input.text().text());
            return harness.compare(runs(input, copy.path().toString(), subjects));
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

    private List<Subject> subjects(Input input) {
        List<String> chosen = passes.isEmpty() ? List.of("none", "default") : passes;
        List<Subject> subjects = new ArrayList<>();
        chosen.forEach(each -> subjects.add(Subject.of(each, input, arguments, plugins.option(each))));
        Pipeline last = plugins.pipeline(chosen.getLast());
        for (String pass : ablate ? last.passNames() : List.<String>of()) {
            subjects.add(Subject.of(
                    "without " + pass, input, arguments, last.without(pass).toString()));
        }
        return subjects;
    }
}
