package dev.frugal.launcher.cli;

import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Failure;
import dev.frugal.launcher.io.Input;
import dev.frugal.launcher.run.AllRemarks;
import dev.frugal.launcher.run.Execution;
import dev.frugal.truffle.Observer;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.graalvm.polyglot.Engine;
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
final class RunCommand implements Callable<Integer> {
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

    @Option(
            names = "--remarks",
            description = "Print what the passes saved and what blocked them to stderr, the weightiest first.")
    private boolean remarks;

    @Option(names = "--all-remarks", description = "Print all that each pass said, housekeeping too, to stderr.")
    private boolean allRemarks;

    @Option(
            names = "--check",
            description = "For JavaScript: compute each optimized value again, and stop at a difference. It is slow.")
    private boolean check;

    @Option(
            names = "--coverage",
            description =
                    "For JavaScript: print the nodes that stayed opaque, by time, and the code that was left alone, to stderr.")
    private boolean coverage;

    @Option(names = "--cpusampler", description = "Print where the time went, by function, to stderr.")
    private boolean cpuSampler;

    @Option(
            names = "--cputracer",
            description = "Print how often each function was called to stderr. The program runs unoptimized.")
    private boolean cpuTracer;

    @Mixin
    private DebugOptions debugOptions = new DebugOptions();

    @CommandLine.Unmatched
    private List<String> polyglotOptions = new ArrayList<>();

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "A .fg, .sl, .js, .mjs, .bril or .json file, or - for Bril's JSON on stdin.")
    private File file = new File("");

    @Parameters(index = "1..*", paramLabel = "ARG", description = "The arguments of main.")
    private List<String> arguments = new ArrayList<>();

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    RunCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Map<String, String> options = new LinkedHashMap<>();
        putIfGiven(options, "--passes", "Passes", passOptions.checked());
        putIfGiven(options, "--tier", "Tier", tier);
        putIfGiven(options, "--stats", "Stats", stats);
        putIfGiven(options, "--remarks", "Remarks", remarks && !allRemarks);
        putIfGiven(options, "--check", "Check", check);
        putIfGiven(options, "--coverage", "Coverage", coverage);
        for (String word : polyglotOptions) {
            String[] parts = word.split("=", 2);
            if (!isPolyglotOption(parts[0])) {
                throw Failure.usage("unknown option " + word + "\nSee 'frugal run --help'.");
            }
            options.put(parts[0].substring(2), parts.length == 1 ? "true" : parts[1]);
        }
        debugOptions.addTo(options);
        if (cpuTracer) {
            options.putIfAbsent("cputracer", "true");
        }
        if (cpuSampler) {
            options.putIfAbsent("cpusampler", "true");
        }
        Input input = Input.read(file.getPath(), console);
        if ((check || coverage) && (!input.isJavaScript() || "none".equals(options.get("Passes")))) {
            throw Failure.usage(
                    "--check and --coverage examine JavaScript's adapter, so they need a .js or .mjs file, and passes");
        }
        Execution execution = new Execution(input, arguments, options);
        return allRemarks
                ? ScopedValue.where(Observer.CURRENT, new AllRemarks(console)).call(() -> execution.run(console))
                : execution.run(console);
    }

    /** An option whose flag is not given is left alone, so that a {@code -Dpolyglot.} property can set it. */
    private void putIfGiven(Map<String, String> options, String flag, String name, Object value) {
        if (spec.commandLine().getParseResult().hasMatchedOption(flag)) {
            options.put(name, value.toString());
        }
    }

    /** The engine judges a name with a dot. One without is the switch of an instrument. */
    private static boolean isPolyglotOption(String flag) {
        if (!flag.startsWith("--") || flag.contains(".")) {
            return flag.startsWith("--");
        }
        try (Engine engine = Engine.newBuilder()
                .option("engine.WarnInterpreterOnly", "false")
                .build()) {
            return engine.getInstruments().containsKey(flag.substring(2));
        }
    }
}
