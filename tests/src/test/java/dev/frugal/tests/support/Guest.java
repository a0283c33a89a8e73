package dev.frugal.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.bril.Bril;
import dev.frugal.catalog.Catalog;
import dev.frugal.lang.Frugal;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Statistics;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.SourceSection;

/** Runs guest programs through the polyglot API. */
public final class Guest {
    /** The passes of {@code default} as a list, which runs on all hot code, whether or not it has anything to gain. */
    public static final String DEFAULT_EVERYWHERE = Catalog.presets().get("default");

    /** Written like an option: a listener is attached in the course of this output, counted from 1, and goes at twice that. */
    public static final String ATTACH_AT = "AttachAt=";

    /** Written like an option: whether the context is shown a foreign value before the program runs. */
    public static final String FOREIGN = "Foreign=";

    /** An engine keeps the code for every set of Bril's options that it has met, and searches them all for each context. */
    private static final int RUNS_PER_ENGINE = 300;

    private static final ThreadLocal<Interpreter> INTERPRETER = ThreadLocal.withInitial(Interpreter::new);

    private static final class Interpreter {
        private Engine engine;
        private int runs;

        Engine engine() {
            if (runs++ % RUNS_PER_ENGINE == 0) {
                if (engine != null) {
                    engine.close();
                }
                engine = Engine.newBuilder()
                        .allowExperimentalOptions(true)
                        .option("engine.Compilation", "false")
                        .build();
            }
            return engine;
        }
    }

    /** All that a program can tell about its run. {@code error} has the message and the guest stack trace. */
    public record Behaviour(String output, String result, String error, int errorLine) {}

    public record Run(Behaviour behaviour, Statistics statistics, List<Observer.TierUp> tierUps) {
        public String output() {
            return behaviour.output();
        }

        public long count(String operation) {
            return statistics.operations().getOrDefault(operation, 0L);
        }
    }

    private Guest() {}

    /** An engine that compiles soon and at once, and to which a failed or slow compilation is fatal. */
    public static Engine.Builder compiler(int threshold) {
        return Engine.newBuilder()
                .allowExperimentalOptions(true)
                .option("engine.BackgroundCompilation", "false")
                .option("engine.MultiTier", "false")
                .option("engine.SingleTierCompilationThreshold", "" + threshold)
                .option("engine.OSRCompilationThreshold", "1024")
                .option("engine.CompilationFailureAction", "Throw")
                .option("compiler.DiagnoseFailure", "false")
                .option("compiler.TreatPerformanceWarningsAsErrors", "all");
    }

    /** The lines that Graal logs about its compilations while an engine is in use. */
    public static List<String> traced(Engine.Builder compiler, Consumer<Engine> use) {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        try (Engine engine = compiler.option("engine.TraceCompilation", "true")
                .logHandler(log)
                .build()) {
            use.accept(engine);
        }
        return log.toString(StandardCharsets.UTF_8).lines().toList();
    }

    /** Interprets a .fg program, and counts its operations. Options are written as {@code Passes=lcm}. */
    public static Run run(String text, String... options) {
        return count("test.fg", text, options);
    }

    /** The same under some passes, after a check that they leave the program's behaviour alone. */
    public static Run checked(String text, String passes, String... options) {
        Run run = run(
                text,
                Stream.concat(Stream.of("Passes=" + passes), Stream.of(options)).toArray(String[]::new));
        assertThat(run.behaviour()).isEqualTo(run(text, "Passes=none").behaviour());
        return run;
    }

    /** Runs a program in the language that the name gives, and counts its operations. */
    public static Run count(String name, String text, String... options) {
        return run(INTERPRETER.get().engine(), name, text, true, options);
    }

    public static Run interpret(String name, String text, String... options) {
        return run(INTERPRETER.get().engine(), name, text, false, options);
    }

    /** Runs a program on Frugal, or on stock SimpleLanguage if its name is {@code stock}. */
    public static Run run(Engine engine, String name, String text, boolean watched, String... options) {
        List<Statistics> statistics = new ArrayList<>();
        List<Observer.TierUp> tierUps = new ArrayList<>();
        Observer observer = new Observer() {
            @Override
            public void attached(Statistics live) {
                statistics.add(live);
            }

            @Override
            public boolean wantsCounts() {
                return watched;
            }

            @Override
            public boolean wantsDetail() {
                return watched;
            }

            @Override
            public void optimized(TierUp event) {
                tierUps.add(event);
            }
        };
        Behaviour behaviour =
                ScopedValue.where(Observer.CURRENT, observer).call(() -> evaluate(engine, name, text, options));
        return new Run(behaviour, statistics.isEmpty() ? null : statistics.getFirst(), tierUps);
    }

    private static Behaviour evaluate(Engine engine, String name, String text, String... options) {
        String language = name.equals("stock") ? "sl" : name.endsWith(".bril") ? Bril.ID : Frugal.ID;
        ListenedOutput out = new ListenedOutput(engine, name);
        Context.Builder builder = Context.newBuilder().engine(engine).out(out).in(InputStream.nullInputStream());
        for (String option : options) {
            if (option.startsWith(ATTACH_AT)) {
                out.attachAt(Integer.parseInt(option.substring(ATTACH_AT.length())));
            }
            if (option.startsWith(ATTACH_AT) || option.startsWith(FOREIGN)) {
                continue;
            }
            builder.option(
                    language + "." + option.substring(0, option.indexOf('=')),
                    option.substring(option.indexOf('=') + 1));
        }
        try (out;
                Context context = builder.build()) {
            if (List.of(options).contains(FOREIGN + true)) {
                context.getBindings(language).getMember("isNull").execute(new Object());
            }
            String result = context.eval(Source.newBuilder(language, text, name)
                            .cached(false)
                            .buildLiteral())
                    .toString();
            return new Behaviour(out.toString(StandardCharsets.UTF_8), result, "", 0);
        } catch (PolyglotException e) {
            if (e.isInternalError() && !language.equals("sl")) {
                throw e;
            }
            StringBuilder error = new StringBuilder(e.getMessage());
            for (PolyglotException.StackFrame frame : e.getPolyglotStackTrace()) {
                SourceSection at = frame.getSourceLocation();
                if (frame.isGuestFrame() && at != null) {
                    error.append(" at ")
                            .append(frame.getRootName())
                            .append(':')
                            .append(at.getStartLine())
                            .append(':')
                            .append(at.getStartColumn());
                }
            }
            return new Behaviour(
                    out.toString(StandardCharsets.UTF_8),
                    "",
                    error.toString(),
                    e.getSourceLocation() == null ? 0 : e.getSourceLocation().getStartLine());
        }
    }
}
