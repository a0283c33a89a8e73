package dev.frugal.launcher.cli;

import dev.frugal.analysis.Semantics;
import dev.frugal.bril.Bril;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Program;
import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Input;
import dev.frugal.pass.Pipeline;
import dev.frugal.text.IrPrinter;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code frugal opt}. Nothing on its path touches Truffle. */
@Command(name = "opt", description = "Prints the optimized program.")
final class OptCommand implements Runnable {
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

    @Parameters(
            paramLabel = "FILE",
            description = "A .fg, .sl, .bril, .json or .fir file, or - for Bril's JSON on stdin.")
    private File file = new File("");

    OptCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Pipeline pipeline = passOptions.pipeline();
        Input input = Input.read(file.getPath(), console);
        Emit form = emit != null ? emit : input.format() == Input.Format.BRIL_JSON ? Emit.JSON : Emit.TEXT;
        if (input.isBril() && (form == Emit.TEXT || form == Emit.JSON)) {
            Bril original = Bril.read(input.text());
            Bril result = pipeline.isEmpty() ? original : original.withBodies(optimize(original.lower(), pipeline));
            console.print(form == Emit.TEXT ? result.toText() : result.toJson());
            return;
        }
        Program program = optimize(input.lower(), pipeline);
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
