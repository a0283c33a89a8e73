package dev.frugal.launcher.bench;

import dev.frugal.launcher.io.Failure;
import dev.frugal.launcher.io.JavaScript;
import dev.frugal.launcher.modules.MainScript;
import dev.frugal.launcher.run.Jit;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Statistics;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * A subject in an engine of its own, so that it shares no profile and no compiled code with any other. A call is one of
 * {@code bench}, given the result of {@code setup} if there is one, or else a run of the whole program.
 */
final class LoadedProgram implements AutoCloseable {
    /** Graal goes straight to its last tier, once a function has had this many calls and loop iterations. */
    static final int COMPILED_AFTER = 200;

    private static final Duration PATIENCE_WITH_SAMPLER = Duration.ofSeconds(5);

    private final CompilerLog log = new CompilerLog();
    private final List<Statistics> statistics = new ArrayList<>();
    private final Digest output = new Digest();
    private final @Nullable Engine engine;
    private final Context context;

    /** Gets a call ready. */
    private final Supplier<Supplier<Value>> calls;

    private final boolean hasFreshInputs;

    /** @param isRepeatable whether code gets hot by counts, and waits for the passes */
    LoadedProgram(Subject subject, boolean isRepeatable) {
        Observer observer = new Observer() {
            @Override
            public void attached(Statistics live) {
                statistics.add(live);
            }

            @Override
            public boolean wantsDetail() {
                return false;
            }

            @Override
            public boolean wantsRepeatableRuns() {
                return isRepeatable;
            }
        };
        output.on(false);
        Context.Builder builder = Context.newBuilder(subject.language())
                .allowExperimentalOptions(true)
                .in(InputStream.nullInputStream())
                .out(output)
                .arguments(subject.language(), subject.arguments().toArray(new String[0]));
        if (subject.language().equals(JavaScript.ID)) {
            JavaScript.configure(builder);
        }
        if (subject.explicitEngine()) {
            engine = Engine.newBuilder(subject.language())
                    .allowExperimentalOptions(true)
                    .options(options(subject))
                    .logHandler(log)
                    .build();
            context = builder.engine(engine).build();
        } else {
            engine = null;
            context = builder.options(options(subject)).logHandler(log).build();
        }
        hasFreshInputs = subject.freshInputs();
        calls = ScopedValue.where(Observer.CURRENT, observer).call(() -> load(subject));
    }

    private static Map<String, String> options(Subject subject) {
        Map<String, String> options = new HashMap<>(Map.of("engine.WarnInterpreterOnly", "false"));
        if (Jit.isAvailable()) {
            options.put("engine.MultiTier", "false");
            options.put("engine.SingleTierCompilationThreshold", String.valueOf(COMPILED_AFTER));
            options.put("engine.BackgroundCompilation", "false");
            options.put("engine.TraceCompilation", "true");
        }
        options.putAll(subject.options());
        if (subject.language().equals(JavaScript.ID)) {
            options.put("js.esm-eval-returns-exports", "true");
            return new MainScript(subject.name(), subject.text(), options).options();
        }
        return options;
    }

    private Supplier<Supplier<Value>> load(Subject subject) {
        boolean isJavaScript = subject.language().equals(JavaScript.ID);
        Source source = isJavaScript
                ? new MainScript(subject.name(), subject.text(), subject.options()).prepare(context, false)
                : Source.newBuilder(subject.language(), subject.text(), subject.name())
                        .buildLiteral();
        Value exports = context.eval(source);
        boolean isModule = JavaScript.MODULE.equals(source.getMimeType());
        Value bindings = isModule ? exports : context.getBindings(subject.language());
        Value bench = bindings.hasMembers() ? bindings.getMember("bench") : null;
        if (bench == null && isJavaScript) {
            throw new Failure(
                    Failure.FAULTY_PROGRAM,
                    subject.name() + (isModule ? " exports" : " has")
                            + " no function bench, and JavaScript cannot be run twice in one context; add one, or time the whole run with --cold");
        }
        if (bench == null) {
            Supplier<Value> whole = context.parse(source)::execute;
            return () -> whole;
        }
        Supplier<Supplier<Value>> prepared = () -> {
            Object[] arguments = bindings.hasMember("setup")
                    ? new Object[] {bindings.getMember("setup").execute()}
                    : new Object[0];
            return () -> bench.execute(arguments);
        };
        if (subject.freshInputs()) {
            return prepared;
        }
        Supplier<Value> call = prepared.get();
        return () -> call;
    }

    /** Makes some calls, and returns the nanoseconds that they took. None may use a result that is kept from the one before. */
    long time(long count) {
        long nanos = 0;
        long batch = hasFreshInputs ? 1 : count;
        for (long done = 0; done < count; done += batch) {
            Supplier<Value> call = calls.get();
            long start = System.nanoTime();
            for (long i = 0; i < batch; i++) {
                for (int s = 0; s < statistics.size(); s++) {
                    statistics.get(s).forgetKeptResults();
                }
                Value _ = call.get();
            }
            nanos += System.nanoTime() - start;
        }
        return Math.max(nanos, 1);
    }

    /** Makes one call, and describes its result and output. */
    String observe() {
        output.on(true);
        Value value = calls.get().get();
        output.on(false);
        return Contents.of(value) + " with output " + output.take();
    }

    int compilerEvents() {
        return log.events();
    }

    boolean hasOptimizerSettled() {
        return statistics.stream().allMatch(Statistics::isSettled);
    }

    double optimizerMillis() {
        return statistics.stream().mapToLong(Statistics::optimizerNanos).sum() / 1e6;
    }

    /** What runs now. To find out, it may make calls, the given number at a time. */
    Round.Code code(long calls) {
        if (log.hasFailed()) {
            return Round.Code.FAILED_TO_COMPILE;
        }
        return log.hasCompiled()
                ? TierSamples.of(context.getEngine(), () -> time(calls), PATIENCE_WITH_SAMPLER)
                        .code()
                : Round.Code.INTERPRETED;
    }

    @Override
    public void close() {
        context.close();
        if (engine != null) {
            engine.close();
        }
    }
}
