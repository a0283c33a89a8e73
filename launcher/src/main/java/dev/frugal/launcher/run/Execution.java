package dev.frugal.launcher.run;

import dev.frugal.ir.Site;
import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Failure;
import dev.frugal.launcher.io.Input;
import dev.frugal.launcher.io.JavaScript;
import dev.frugal.launcher.io.Sources;
import dev.frugal.launcher.modules.MainScript;
import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.SourceSection;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program in a polyglot context.
 *
 * @param options polyglot options; a name without a dot that starts in upper case belongs to the program's language
 */
public record Execution(Input input, List<String> arguments, Map<String, String> options) {
    private static final int BRIL_RUN_TIME_ERROR = 2;
    private static final int FRAMES_SHOWN = 20;

    /** Runs the program, reports any error, and returns the exit status. */
    public int run(Console console) {
        return run(console, null);
    }

    /** The same, but the context is handed over ahead of the program's start. */
    public int run(Console console, @Nullable Consumer<Context> started) {
        try (Engine tools = usesTools() ? engineForTools(console) : null;
                Context context = context(console, tools)) {
            if (!Jit.isAvailable() && !options.containsKey("engine.WarnInterpreterOnly")) {
                console.error("frugal: the Graal JIT is not available, so the program is interpreted");
            }
            try {
                Source source = source(context);
                if (started != null) {
                    started.accept(context);
                }
                Value result = context.eval(source);
                if (!input.isBril()
                        && !input.isJavaScript()
                        && !context.getBindings(input.language()).hasMember("main")) {
                    throw input.text().error(Site.NONE, "there is no function main to run");
                }
                if (input.isSimpleLanguage() && !result.isNull()) {
                    console.print(result + "\n");
                }
                return 0;
            } catch (PolyglotException e) {
                return report(e, console);
            }
        } catch (PolyglotException e) {
            return report(e, console);
        } catch (IllegalArgumentException faultyOption) {
            throw Failure.usage(String.valueOf(faultyOption.getMessage()));
        }
    }

    /** A tool's switch is its id, which has no dot. */
    private boolean usesTools() {
        for (String name : options.keySet()) {
            if (!name.contains(".") && !Character.isUpperCase(name.charAt(0))) {
                return true;
            }
        }
        return false;
    }

    private boolean isDebugged() {
        return options.containsKey("dap") || options.containsKey("inspect");
    }

    /** A debugger sets its breakpoints by the file's path. */
    private Source source(Context context) {
        SourceText text = input.text();

        if (input.isJavaScript()) {
            return script().prepare(context, isDebugged());
        }
        Source literal =
                Source.newBuilder(input.language(), text.text(), text.name()).buildLiteral();
        return isDebugged() ? Sources.withPath(literal) : literal;
    }

    /** A tool prints to its engine's output, which must not be the program's. */
    private Engine engineForTools(Console console) {
        return Engine.newBuilder()
                .out(console.err())
                .err(console.err())
                .logHandler(console.err())
                .allowExperimentalOptions(true)
                .options(polyglotOptions())
                .build();
    }

    private Context context(Console console, @Nullable Engine engine) {
        Context.Builder builder = Context.newBuilder(input.language())
                .in(console.in())
                .out(input.isJavaScript() ? JavaScript.output(console) : console.out())
                .err(console.err())
                .arguments(input.language(), arguments.toArray(new String[0]));
        if (input.isJavaScript()) {
            JavaScript.configure(builder);
        }
        return (engine != null
                        ? builder.engine(engine)
                        : builder.logHandler(console.err())
                                .allowExperimentalOptions(true)
                                .options(polyglotOptions()))
                .build();
    }

    private MainScript script() {
        return new MainScript(input.text().name(), input.text().text(), givenOptions());
    }

    private Map<String, String> polyglotOptions() {
        return input.isJavaScript() ? script().options() : givenOptions();
    }

    private Map<String, String> givenOptions() {
        Map<String, String> all = new HashMap<>(Map.of("engine.WarnInterpreterOnly", "false"));
        // Graal is cold Java code here, so a first tier would take about as long to compile as the last.
        if (Jit.isAvailable() && !choosesTiers()) {
            all.put("engine.MultiTier", "false");
        }
        for (Map.Entry<String, String> option : options.entrySet()) {
            all.put(
                    Character.isUpperCase(option.getKey().charAt(0))
                            ? input.optionPrefix() + option.getKey()
                            : option.getKey(),
                    option.getValue());
        }
        return all;
    }

    private boolean choosesTiers() {
        for (String name : options.keySet()) {
            if (name.startsWith("engine.") && (name.contains("Tier") || name.equals("engine.Mode"))) {
                return true;
            }
        }
        return false;
    }

    private int report(PolyglotException error, Console console) {
        if (error.isExit()) {
            return error.getExitStatus();
        }
        if (console.hasOutputFailed()) {
            return Failure.FAULTY_PROGRAM;
        }
        if (error.isInternalError() && String.valueOf(error.getMessage()).contains(": check: ")) {
            throw new Failure(Failure.FAULTY_PROGRAM, String.valueOf(error.getMessage()));
        }
        if (error.isInternalError() && !error.isResourceExhausted()) {
            throw new IllegalStateException(error.getMessage(), error);
        }
        List<PolyglotException> parts =
                input.isJavaScript() && error.getSourceLocation() == null ? JavaScript.aggregated(error) : List.of();
        for (PolyglotException each : parts.isEmpty() ? List.of(error) : parts) {
            print(each, console);
        }
        return input.isBril() && !error.isSyntaxError() ? BRIL_RUN_TIME_ERROR : Failure.FAULTY_PROGRAM;
    }

    private void print(PolyglotException error, Console console) {
        String message = "error: " + (error.isResourceExhausted() ? "out of memory or stack" : error.getMessage());
        List<PolyglotException.StackFrame> frames = new ArrayList<>();
        for (PolyglotException.StackFrame frame : error.getPolyglotStackTrace()) {
            if (frame.isGuestFrame() && frame.getSourceLocation() != null) {
                frames.add(frame);
            }
        }
        SourceSection place = error.getSourceLocation() instanceof SourceSection own
                        && !own.getSource().isInternal()
                ? own
                : frames.isEmpty() ? null : frames.getFirst().getSourceLocation();
        if (place == null) {
            console.error(input.text().report(Site.NONE, message));
        } else {
            String source = place.getSource().getCharacters().toString();
            int lead = JavaScript.lead(source);
            SourceText text = new SourceText(place.getSource().getName(), source.substring(lead));
            console.error(text.report(text.site(place.getCharIndex() - lead, 0), message));
        }
        for (PolyglotException.StackFrame frame : frames.subList(0, Math.min(frames.size(), FRAMES_SHOWN))) {
            SourceSection at = frame.getSourceLocation();
            int column = JavaScript.column(
                    at.getSource().getCharacters().toString(), at.getStartLine(), at.getStartColumn());
            // Truffle marks the name of a function that it entered in the middle of a loop.
            console.error("  at " + frame.getRootName().replaceAll("<OSR.*", "") + " ("
                    + at.getSource().getName() + ":" + at.getStartLine() + ":" + column + ")");
        }
        if (frames.size() > FRAMES_SHOWN) {
            console.error("  ...");
        }
    }
}
