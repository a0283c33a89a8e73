package dev.frugal.launcher.cli;

import static java.util.Objects.requireNonNullElse;

import dev.frugal.analysis.Semantics;
import dev.frugal.bril.Bril;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Program;
import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Failure;
import dev.frugal.launcher.io.Input;
import dev.frugal.launcher.run.Execution;
import dev.frugal.pass.Pipeline;
import dev.frugal.text.IrPrinter;
import dev.frugal.truffle.Observer;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code frugal opt}. Without a profile, nothing on its path touches Truffle. */
@Command(name = "opt", description = "Prints the optimized program.")
final class OptCommand implements Callable<Integer> {
    enum Emit {
        TEXT,
        JSON,
        DOT,
        FIR;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Console console;

    @Mixin
    private PassOptions passOptions = new PassOptions();

    @Option(
            names = "--emit",
            paramLabel = "FORM",
            description = "text, json, dot or fir. For Bril, text and json are Bril's own formats.")
    private @Nullable Emit emit;

    @Option(
            names = "--profile",
            description =
                    "Run the program, and print what took the place of its hot code. Its own output goes to stderr.")
    private boolean profile;

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description =
                    "A .fg, .sl, .bril, .json or .fir file, or - for Bril's JSON on stdin. With --profile, JavaScript too.")
    private File file = new File("");

    @Parameters(index = "1..*", paramLabel = "ARG", description = "With --profile, the arguments of main.")
    private List<String> arguments = new ArrayList<>();

    OptCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (!profile && !arguments.isEmpty()) {
            throw Failure.usage(
                    "opt takes one file, and arguments for it only with --profile; found " + arguments.getFirst());
        }
        Pipeline pipeline = passOptions.pipeline();
        Input input = Input.read(file.getPath(), console);
        if (profile) {
            return printProfiled(input);
        }
        printStatic(input, pipeline);
        return 0;
    }

    /** Guards have no place in Bril's own formats, so this is always the IR. */
    private int printProfiled(Input input) {
        if (emit == Emit.FIR) {
            throw Failure.usage(
                    "graphs from a run refer to its frames and nodes, so no .fir file can hold them; use --emit=text");
        }
        Replacements replacements = new Replacements(input.text().name());
        Console aside = new Console(console.in(), console.err(), console.err());
        int status = ScopedValue.where(Observer.CURRENT, replacements)
                .call(() -> new Execution(input, arguments, Map.of("Passes", passOptions.checked())).run(aside));
        if (replacements.program() instanceof Program program) {
            print(program, requireNonNullElse(emit, Emit.TEXT));
        } else {
            console.error("frugal: no code was replaced in this run; 'frugal explain' says why");
        }
        return status;
    }

    private void printStatic(Input input, Pipeline pipeline) {
        Emit form = emit != null ? emit : input.format() == Input.Format.BRIL_JSON ? Emit.JSON : Emit.TEXT;
        if (input.isBril() && (form == Emit.TEXT || form == Emit.JSON)) {
            Bril original = Bril.read(input.text());
            Bril result = pipeline.isEmpty() ? original : original.withBodies(optimize(original.lower(), pipeline));
            console.print(form == Emit.TEXT ? result.toText() : result.toJson());
            return;
        }
        print(optimize(input.lower(), pipeline), form);
    }

    private void print(Program program, Emit form) {
        console.print(
                switch (form) {
                    case TEXT, FIR -> IrPrinter.print(program);
                    case JSON -> GraphFormats.json(program);
                    case DOT -> GraphFormats.dot(program);
                });
    }

    private Program optimize(Program program, Pipeline pipeline) {
        Semantics semantics = Input.semantics(program);
        List<Graph> functions = new ArrayList<>();
        for (Graph function : program.functions()) {
            try {
                functions.add(pipeline.run(function, semantics));
            } catch (Pipeline.PassFailure failure) {
                if (Pipeline.STRICT) {
                    throw failure;
                }
                console.error("frugal: warning: " + failure.getMessage() + "; the function is left unoptimized");
                functions.add(function);
                semantics = Input.semantics(program);
            }
        }
        return new Program(program.dialect(), functions);
    }
}
