package dev.frugal.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Statistics;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.SourceSection;

/** Runs programs on stock SimpleLanguage ({@code sl}) and stock GraalJS ({@code js}), with and without their adapters. */
public final class Hosted {
    /** Optimizes all code that has run twice, with the default passes. */
    public static final List<String> FORCED = List.of("Passes=default", "Tier=static");

    /** The remarks are empty unless they were asked for. */
    public record Run(Guest.Behaviour behaviour, Statistics statistics, String remarks) {
        public String output() {
            return behaviour.output();
        }

        public long count(String operation) {
            return statistics.operations().getOrDefault(operation, 0L);
        }
    }

    private Hosted() {}

    public static Engine.Builder interpreter() {
        return Engine.newBuilder().allowExperimentalOptions(true).option("engine.Compilation", "false");
    }

    public static Guest.Behaviour stock(String language, String text) {
        return run(language, text, List.of()).behaviour();
    }

    /** Options are written as {@code Passes=lcm}. With none, there is no adapter. */
    public static Run run(String language, String text, List<String> options) {
        return run(null, language, text, options);
    }

    /** The same, after a check that stock behaves alike. Operations are counted. */
    public static Run checked(String language, String text, String... options) {
        Run run = run(
                language,
                text,
                Stream.concat(Stream.of("Stats=true", "Remarks=true"), Stream.of(options))
                        .toList());
        assertThat(run.behaviour()).isEqualTo(stock(language, text));
        return run;
    }

    /** With an engine of its own, a context is one of several that may share code. */
    public static Run run(Engine.Builder engine, String language, String text, List<String> options) {
        return run(engine, language, text, options, Map.of());
    }

    /** The same, with Java's objects as global variables. */
    public static Run run(
            Engine.Builder engine, String language, String text, List<String> options, Map<String, Object> globals) {
        List<Statistics> statistics = new ArrayList<>();
        Observer observer = new Observer() {
            @Override
            public void attached(Statistics live) {
                statistics.add(live);
            }

            @Override
            public boolean wantsDetail() {
                return false;
            }
        };
        Run run = ScopedValue.where(Observer.CURRENT, observer)
                .call(() -> inNewContext(engine, language, text, options, globals));
        return new Run(run.behaviour(), statistics.isEmpty() ? null : statistics.getFirst(), run.remarks());
    }

    /** As in a plain run, samples wait for their turn and the passes work in the background. There are no statistics. */
    public static Run unobserved(String language, String text, List<String> options) {
        return inNewContext(null, language, text, options, Map.of());
    }

    private static Run inNewContext(
            Engine.Builder engine, String language, String text, List<String> options, Map<String, Object> globals) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Map<String, String> all = options(language, options);
        try (Engine shared =
                engine == null ? null : engine.options(all).err(err).build()) {
            Context.Builder builder =
                    Context.newBuilder(language).out(out).err(err).in(InputStream.nullInputStream());
            try (Context context = (shared != null
                            ? builder.engine(shared)
                            : builder.allowExperimentalOptions(true)
                                    .option("engine.Compilation", "false")
                                    .options(all))
                    .build()) {
                globals.forEach((name, value) -> context.getBindings(language).putMember(name, value));
                return new Run(evaluate(context, language, text, out), null, err.toString(StandardCharsets.UTF_8));
            }
        }
    }

    /** The options by their full names. One with a dot in its name has that already. */
    public static Map<String, String> options(String language, List<String> options) {
        Map<String, String> all = new HashMap<>();
        for (String option : options) {
            String[] parts = option.split("=", 2);
            all.put(parts[0].contains(".") ? parts[0] : "frugal-" + language + "." + parts[0], parts[1]);
        }
        return all;
    }

    private static Guest.Behaviour evaluate(Context context, String language, String text, ByteArrayOutputStream out) {
        try {
            String result = context.eval(Source.newBuilder(language, text, "test." + language)
                            .cached(false)
                            .buildLiteral())
                    .toString();
            return new Guest.Behaviour(out.toString(StandardCharsets.UTF_8), result, "", 0);
        } catch (PolyglotException e) {
            StringBuilder error = new StringBuilder(String.valueOf(e.getMessage()));
            for (PolyglotException.StackFrame frame : e.getPolyglotStackTrace()) {
                SourceSection at = frame.isGuestFrame() ? frame.getSourceLocation() : null;
                if (at != null) {
                    error.append(" at %s:%d:%d".formatted(frame.getRootName(), at.getStartLine(), at.getStartColumn()));
                }
            }
            // SimpleLanguage lets a division by zero through as it is.
            if (e.isInternalError() && !error.toString().contains("ArithmeticException")) {
                throw e;
            }
            return new Guest.Behaviour(
                    out.toString(StandardCharsets.UTF_8),
                    "",
                    error.toString(),
                    e.getSourceLocation() == null ? 0 : e.getSourceLocation().getStartLine());
        }
    }
}
