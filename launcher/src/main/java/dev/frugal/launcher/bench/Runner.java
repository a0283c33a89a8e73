package dev.frugal.launcher.bench;

import com.sun.management.ThreadMXBean;
import dev.frugal.launcher.io.Failure;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.graalvm.polyglot.PolyglotException;

/** One subject's part in one round: it warms up, takes its turns, and reports. */
final class Runner implements AutoCloseable {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** A function that has been called for this long, and is not yet hot, loses too little by being interpreted. */
    private static final long PATIENCE_NANOS = 500_000_000L;

    private static final long LONGEST_WARM_UP_NANOS = 30_000_000_000L;
    private static final long SAMPLING_NANOS = 20_000_000L;

    /** Truffle compiles no function before its third call, and the call that follows has to be seen to be quiet. */
    private static final int LEAST_WARM_UP_CALLS = 4;

    private final Subject subject;
    private final long turnNanos;
    private final LoadedProgram program;
    private final String result;
    private final List<Double> iterations = new ArrayList<>();
    private double nanosPerCall = Double.POSITIVE_INFINITY;
    private long timedCalls;
    private long bytes;
    private int eventsAtStart;
    private boolean isWarm;

    Runner(Subject subject, long turnNanos) {
        this.subject = subject;
        this.turnNanos = turnNanos;
        program = blaming(() -> new LoadedProgram(subject, false));
        result = blaming(program::observe);
    }

    /** Runs until the optimizer has settled, and Graal has had nothing to do for longer than it takes a function to become hot. */
    void warmUp() {
        long start = System.nanoTime();
        long quietCalls = 0;
        long quietNanos = 0;
        isWarm = false;
        for (int turns = 1; !isWarm && System.nanoTime() - start < LONGEST_WARM_UP_NANOS; turns++) {
            int events = program.compilerEvents();
            boolean wasSettled = program.hasOptimizerSettled();
            long calls = callsIn(turnNanos);
            long began = System.nanoTime();
            run(calls);
            long nanos = System.nanoTime() - began;
            boolean quiet = program.compilerEvents() == events && wasSettled && program.hasOptimizerSettled();
            quietCalls = quiet ? quietCalls + calls : 0;
            quietNanos = quiet ? quietNanos + nanos : 0;
            isWarm = turns >= LEAST_WARM_UP_CALLS
                    && (quietCalls > LoadedProgram.COMPILED_AFTER || quietNanos >= PATIENCE_NANOS);
        }
    }

    /** Forgets the times that were taken so far. */
    void restart() {
        iterations.clear();
        timedCalls = 0;
        bytes = 0;
        eventsAtStart = program.compilerEvents();
    }

    void takeTurn() {
        long calls = callsIn(turnNanos);
        long allocated = THREADS.getCurrentThreadAllocatedBytes();
        long nanos = run(calls);
        bytes += THREADS.getCurrentThreadAllocatedBytes() - allocated;
        timedCalls += calls;
        iterations.add((double) nanos / calls);
    }

    boolean isSettled() {
        return program.compilerEvents() == eventsAtStart;
    }

    Round finish() {
        boolean settled = isSettled() && (isWarm || program.hasOptimizerSettled());
        Round.Code code = blaming(() -> program.code(callsIn(SAMPLING_NANOS)));
        if (!blaming(program::observe).equals(result)) {
            throw Harness.unrepeatable(subject.name(), "from call to call under " + subject.label());
        }
        return new Round(
                List.copyOf(iterations), (double) bytes / timedCalls, program.optimizerMillis(), result, settled, code);
    }

    private long callsIn(long nanos) {
        return Math.max(Math.round(nanos / nanosPerCall), 1);
    }

    private long run(long calls) {
        long start = System.nanoTime();
        long nanos = blaming(() -> program.time(calls));
        nanosPerCall = (double) (System.nanoTime() - start) / calls;
        return nanos;
    }

    private <T> T blaming(Supplier<T> work) {
        try {
            return work.get();
        } catch (PolyglotException e) {
            throw new Failure(
                    Failure.FAULTY_PROGRAM,
                    subject.name() + " failed under " + subject.label() + ": " + e.getMessage()
                            + (e.getSourceLocation() == null
                                    ? ""
                                    : " (line " + e.getSourceLocation().getStartLine() + ")"));
        }
    }

    @Override
    public void close() {
        program.close();
    }
}
