package dev.frugal.launcher.cli;

import dev.frugal.ir.Program;
import dev.frugal.launcher.explain.Recording;
import dev.frugal.launcher.explain.Report;
import dev.frugal.launcher.explain.Summary;
import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Input;
import dev.frugal.launcher.io.OutputFile;
import dev.frugal.pass.Pipeline;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code frugal explain}. */
@Command(
        name = "explain",
        description = "Runs a program, and tells where its time went, what repeats there, and what Frugal saved.")
final class ExplainCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private PassOptions passOptions = new PassOptions();

    @Option(names = "--tier", paramLabel = "T", description = "adaptive (the default) or static.")
    private Tier tier = Tier.ADAPTIVE;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "REPORT",
            description =
                    "Write the summary as JSON if the name ends in .json, and else a page that also shows each pass."
                            + " Without this, the summary goes to stderr.")
    private @Nullable Path output;

    @Parameters(index = "0", paramLabel = "FILE", description = "A .fg, .sl, .js, .mjs, .bril or .json file.")
    private File file = new File("");

    @Parameters(index = "1..*", paramLabel = "ARG", description = "The arguments of main.")
    private List<String> arguments = new ArrayList<>();

    ExplainCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Pipeline pipeline = passOptions.pipeline();
        Input input = Input.read(file.getPath(), console);
        OutputFile report = output == null ? null : new OutputFile(output, file.getPath());
        Program program = input.lowerIfPossible();
        Recording recording = Recording.of(input, arguments, passOptions.checked(), tier.toString(), console);
        Summary summary = new Summary(input.text().name(), passOptions.passes, recording);
        if (report == null) {
            console.err().print(summary.text());
        } else {
            boolean isJson = String.valueOf(output).toLowerCase(Locale.ROOT).endsWith(".json");
            report.write(
                    isJson
                            ? summary.json().toPrettyString() + "\n"
                            : new Report(input, program, pipeline, summary).html());
            console.error("frugal: wrote " + output);
        }
        return recording.status();
    }
}
