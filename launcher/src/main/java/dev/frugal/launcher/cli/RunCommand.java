package dev.frugal.launcher.cli;

import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Failure;
import dev.frugal.launcher.io.Input;
import dev.frugal.launcher.run.AllRemarks;
import dev.frugal.launcher.run.Execution;
import dev.frugal.truffle.Observer;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
    private static final String POLYGLOT_OPTION = "--\\w[\\w-]*\\.[\\w.]+(=.*)?";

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

    /** Without any, the options are left alone, so that {@code -Dpolyglot.} properties can set them. */
    private boolean hasFlags = true;

    RunCommand(Console console) {
        this.console = console;
    }

    /**
     * Reads a well-formed {@code run} command line without picocli, which would be a quarter of its start-up time. For any
     * other it gives null, and picocli has the last word.
     */
    public static @Nullable RunCommand ofPlainWords(Console console, List<String> words) {
        if (words.isEmpty() || !words.getFirst().equals("run")) {
            return null;
        }
        RunCommand command = new RunCommand(console);
        Set<String> seen = new HashSet<>();
        for (int i = 1; i < words.size(); i++) {
            String word = words.get(i);
            if (!word.startsWith("-")) {
                command.hasFlags = !seen.isEmpty();
                command.file = new File(word);
                command.arguments = words.subList(i + 1, words.size());
                return command;
            }
            if (!seen.add(word.split("=", 2)[0]) || !command.take(word)) {
                return null;
            }
        }
        return null;
    }

    private boolean take(String flag) {
        switch (flag) {
            case "--tier=adaptive" -> tier = Tier.ADAPTIVE;
            case "--tier=static" -> tier = Tier.STATIC;
            case "--stats" -> stats = true;
            case "--remarks" -> remarks = true;
            case "--cpusampler" -> cpuSampler = true;
            default -> {
                if (flag.matches("--passes=\\w.*")) {
                    passOptions.passes = flag.substring("--passes=".length());
                } else if (flag.matches(POLYGLOT_OPTION)) {
                    polyglotOptions.add(flag);
                } else {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public Integer call() {
        Map<String, String> options = new LinkedHashMap<>();
        if (hasFlags) {
            options.put("Passes", passOptions.checked());
            options.put("Tier", tier.toString());
            options.put("Stats", String.valueOf(stats));
            options.put("Remarks", String.valueOf(remarks && !allRemarks));
        }
        for (String word : polyglotOptions) {
            if (!word.matches(POLYGLOT_OPTION)) {
                throw Failure.usage("unknown option " + word + "\nSee 'frugal run --help'.");
            }
            String[] parts = word.substring(2).split("=", 2);
            options.put(parts[0], parts.length == 1 ? "true" : parts[1]);
        }
        debugOptions.addTo(options);
        if (cpuTracer) {
            options.putIfAbsent("cputracer", "true");
        }
        if (cpuSampler) {
            options.putIfAbsent("cpusampler", "true");
        }
        Execution execution = new Execution(Input.read(file.getPath(), console), arguments, options);
        return allRemarks
                ? ScopedValue.where(Observer.CURRENT, new AllRemarks(console)).call(() -> execution.run(console))
                : execution.run(console);
    }
}
