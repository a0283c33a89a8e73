package dev.frugal.launcher.cli;

import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Failure;
import dev.frugal.launcher.io.Input;
import dev.frugal.launcher.run.Execution;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code frugal run}. */
@Command(
        name = "run",
        description = {
            "Runs a program.",
            "Before FILE, --engine.X=V sets a polyglot option. All after FILE is the program's."
        })
public final class RunCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private PassOptions passOptions = new PassOptions();

    @Option(
            names = "--tier",
            paramLabel = "T",
            description =
                    "adaptive: optimize hot code with profiles (the default); static: optimize at the first call.")
    private Tier tier = Tier.ADAPTIVE;

    @Option(names = "--stats", description = "Print the executed operations to stderr.")
    private boolean stats;

    @Option(names = "--remarks", description = "Print what the passes did, and what blocked them, to stderr.")
    private boolean remarks;

    @Option(names = "--cpusampler", description = "Print where the time went, by function, to stderr.")
    private boolean cpuSampler;

    @CommandLine.Unmatched
    private List<String> polyglotOptions = new ArrayList<>();

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "A .fg, .sl, .bril or .json file, or - for Bril's JSON on stdin.")
    private File file = new File("");

    @Parameters(index = "1..*", paramLabel = "ARG", description = "The arguments of main.")
    private List<String> arguments = new ArrayList<>();

    RunCommand(Console console) {
        this.console = console;
    }

    public static int withDefaults(Console console, String file, List<String> arguments) {
        return new Execution(Input.read(file, console), arguments, Map.of()).run(console);
    }

    @Override
    public Integer call() {
        Map<String, String> options = new LinkedHashMap<>();
        options.put("Passes", passOptions.pipeline().toString());
        options.put("Tier", tier.toString());
        options.put("Stats", String.valueOf(stats));
        options.put("Remarks", String.valueOf(remarks));
        for (String word : polyglotOptions) {
            if (!word.matches("--\\w+\\.[\\w.]+(=.*)?")) {
                throw Failure.usage("unknown option " + word + "\nSee 'frugal run --help'.");
            }
            String[] parts = word.substring(2).split("=", 2);
            options.put(parts[0], parts.length == 1 ? "true" : parts[1]);
        }
        if (cpuSampler) {
            options.putIfAbsent("cpusampler", "true");
        }
        return new Execution(Input.read(file.getPath(), console), arguments, options).run(console);
    }
}
