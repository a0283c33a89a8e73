package dev.frugal.launcher.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.frugal.launcher.run.Jit;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Statistics;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * What runs in each forked JVM. It reads its {@link Subject} from a folder, and leaves its {@link Findings} there. It
 * times {@code bench}, given the result of {@code setup} if there is one, or else the whole program.
 */
@State(Scope.Benchmark)
public class ProgramBenchmark {
    static final String SUBJECT = "subject.json";
    static final String FINDINGS = "findings.json";

    private static final long WINDOW_NANOS = 500_000_000L;
    private static final int QUIET_WINDOWS = 2;

    /** The time that the JVM's own JIT may spend in a window which still counts as quiet. */
    private static final int QUIET_HOST_MILLIS = 25;

    /** Graal's last tier comes ten times sooner than usual, so that it falls into the warm-up. */
    private static final int LAST_TIER_CALLS = 1000;

    /** After this long without an event, the calls that are still missing are not waited for. */
    private static final long PATIENCE_NANOS = 5_000_000_000L;

    private static final long LONGEST_WARM_UP_NANOS = 60_000_000_000L;

    /**
     * What a fork learned besides its times.
     *
     * @param result the first call's result and a digest of its output, or the error
     * @param repeats whether the last call's were the same
     * @param settled whether the compiler had fallen quiet, and stayed so while the times were taken
     */
    public record Findings(boolean failed, String result, boolean repeats, boolean settled, long optimizerNanos) {}

    @Param("")
    public String folder = "";

    private final AtomicInteger compilerEvents = new AtomicInteger();
    private final List<Statistics> statistics = new ArrayList<>();
    private final DigestOutputStream output = new DigestOutputStream(OutputStream.nullOutputStream(), sha256());
    private Supplier<Value> call = () -> Value.asValue(null);
    private String firstResult = "";
    private int eventsWhenWarm = -1;

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Setup
    public void warmUp() throws IOException {
        Subject subject = new ObjectMapper().readValue(Path.of(folder, SUBJECT).toFile(), Subject.class);
        List<URL> plugins = new ArrayList<>();
        for (String jar : System.getProperty("frugal.plugins", "").split(File.pathSeparator, -1)) {
            if (!jar.isEmpty()) {
                plugins.add(Path.of(jar).toUri().toURL());
            }
        }
        Thread.currentThread()
                .setContextClassLoader(new URLClassLoader(
                        plugins.toArray(new URL[0]), getClass().getClassLoader()));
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
        try {
            ScopedValue.where(Observer.CURRENT, observer).run(() -> load(subject));
            firstResult = observe();
            runUntilQuiet();
        } catch (PolyglotException e) {
            write(new Findings(
                    true,
                    e.getMessage()
                            + (e.getSourceLocation() == null
                                    ? ""
                                    : " (line " + e.getSourceLocation().getStartLine() + ")"),
                    false,
                    false,
                    0));
            throw e;
        }
    }

    private void load(Subject subject) {
        Context.Builder builder = Context.newBuilder()
                .allowExperimentalOptions(true)
                .in(InputStream.nullInputStream())
                .out(output)
                .arguments(subject.language(), subject.arguments().toArray(new String[0]))
                .options(subject.options())
                .option("engine.WarnInterpreterOnly", "false");
        if (Jit.isAvailable()) {
            builder.option("engine.LastTierCompilationThreshold", String.valueOf(LAST_TIER_CALLS))
                    .option("engine.BackgroundCompilation", "false")
                    .option("engine.TraceCompilation", "true")
                    .logHandler(new Handler() {
                        @Override
                        public void publish(LogRecord event) {
                            compilerEvents.incrementAndGet();
                        }

                        @Override
                        public void flush() {}

                        @Override
                        public void close() {}
                    });
        }
        Context context = builder.build();
        Source source = Source.newBuilder(subject.language(), subject.text(), subject.name())
                .buildLiteral();
        context.eval(source);
        Value bindings = context.getBindings(subject.language());
        Value bench = bindings.hasMembers() ? bindings.getMember("bench") : null;
        if (bench == null) {
            call = context.parse(source)::execute;
        } else {
            Object[] arguments = bindings.hasMember("setup")
                    ? new Object[] {bindings.getMember("setup").execute()}
                    : new Object[0];
            call = () -> bench.execute(arguments);
        }
    }

    /**
     * Runs until both compilers are done: Graal, which is synchronous here and so has no queue, and the JVM's own, which
     * compiles the interpreter and the library code that guest code calls.
     */
    private void runUntilQuiet() {
        CompilationMXBean host = ManagementFactory.getCompilationMXBean();
        long start = System.nanoTime();
        long lastEvent = start;
        long calls = 0;
        for (int quiet = 0;
                quiet < QUIET_WINDOWS
                        || (compilerEvents.get() > 0
                                && calls <= LAST_TIER_CALLS
                                && System.nanoTime() - lastEvent < PATIENCE_NANOS); ) {
            long windowStart = System.nanoTime();
            long hostMillis = host.getTotalCompilationTime();
            int events = compilerEvents.get();
            if (windowStart - start > LONGEST_WARM_UP_NANOS) {
                return;
            }
            for (; System.nanoTime() - windowStart < WINDOW_NANOS; calls++) {
                run();
            }
            lastEvent = compilerEvents.get() == events ? lastEvent : System.nanoTime();
            quiet = compilerEvents.get() == events && host.getTotalCompilationTime() - hostMillis <= QUIET_HOST_MILLIS
                    ? quiet + 1
                    : 0;
        }
        eventsWhenWarm = compilerEvents.get();
    }

    private String observe() {
        output.on(true);
        output.getMessageDigest().reset();
        Value value = run();
        output.on(false);
        // A number is shown by its value, since each language prints its own way.
        String shown = value.fitsInBigInteger()
                ? value.asBigInteger().toString()
                : value.fitsInDouble() ? Double.toString(value.asDouble()) : value.toString();
        return shown + " with output "
                + HexFormat.of().formatHex(output.getMessageDigest().digest(), 0, 8);
    }

    @Benchmark
    public Value run() {
        return call.get();
    }

    @TearDown
    public void finish() throws IOException {
        boolean settled = compilerEvents.get() == eventsWhenWarm;
        write(new Findings(
                false,
                firstResult,
                observe().equals(firstResult),
                settled,
                statistics.stream().mapToLong(Statistics::optimizerNanos).sum()));
    }

    private void write(Findings findings) throws IOException {
        new ObjectMapper().writeValue(Path.of(folder, FINDINGS).toFile(), findings);
    }
}
