package dev.frugal.launcher.cli;

import dev.frugal.launcher.bench.Harness;
import dev.frugal.launcher.bench.Results;
import dev.frugal.launcher.bench.Subject;
import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Failure;
import dev.frugal.launcher.io.Input;
import dev.frugal.launcher.io.OutputFile;
import dev.frugal.launcher.run.Jit;
import dev.frugal.pass.Pipeline;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code frugal bench}. */
@Command(name = "bench", description = "Times a program's bench() function, or else its main, under several pipelines.")
final class BenchCommand implements Runnable {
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

    @Option(names = "--forks", paramLabel = "N", description = "JVMs for each pipeline (default: 3).")
    private int forks = 3;

    @Option(names = "--iterations", paramLabel = "N", description = "Timed iterations in each JVM (default: 5).")
    private int iterations = 5;

    @Option(names = "--millis", paramLabel = "N", description = "The length of an iteration (default: 300).")
    private int millis = 300;

    @Parameters(index = "0", paramLabel = "FILE", description = "A .fg, .sl, .bril or .json file.")
    private File file = new File("");

    @Parameters(index = "1..*", paramLabel = "ARG", description = "The arguments of main.")
    private List<String> arguments = new ArrayList<>();

    BenchCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        if (forks < 1 || iterations < 2 || millis < 1) {
            throw Failure.usage("--forks and --millis must be at least 1, and --iterations at least 2");
        }
        Input input = Input.read(file.getPath(), console);
        List<Subject> subjects = subjects(input);
        input.lower();
        OutputFile output = json == null ? null : new OutputFile(json, file.getPath());
        boolean jit = !interpreter && Jit.isAvailable();
        if (!interpreter && !jit) {
            console.error("frugal: the Graal JIT is not available, so the interpreter is measured");
        }
        if (interpreter && Jit.isAvailable()) {
            subjects.replaceAll(subject -> subject.withOption("engine.Compilation", "false"));
        }
        Results results = new Results(
                input.text().name(),
                jit,
                new Harness(forks, iterations, millis, plugins.jars, console::error).compare(subjects));
        console.print(results.table());
        if (output != null) {
            output.write(results.json().toPrettyString() + "\n");
        }
    }

    private List<Subject> subjects(Input input) {
        List<String> chosen = passes.isEmpty() ? List.of("none", "default") : passes;
        List<Subject> subjects = new ArrayList<>();
        chosen.forEach(each -> subjects.add(
                Subject.of(each, input, arguments, plugins.pipeline(each).toString())));
        Pipeline last = plugins.pipeline(chosen.getLast());
        for (String pass : ablate ? last.passNames() : List.<String>of()) {
            subjects.add(Subject.of(
                    "without " + pass, input, arguments, last.without(pass).toString()));
        }
        return subjects;
    }
}
