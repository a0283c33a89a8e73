package dev.frugal.truffle.hosting;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Holds back the first samples in a JVM. They cost up to a tenth of a second while the pack's own code is cold, and a run that
 * ends before Graal has compiled anything would not earn that back.
 */
final class FirstLook {
    static final long DELAY_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);

    /** What is cold is the same for all engines. */
    static final FirstLook OF_THIS_JVM = new FirstLook(new SystemClock());

    private record SystemClock() implements LongSupplier {
        @Override
        public long getAsLong() {
            return System.nanoTime();
        }
    }

    private final LongSupplier clock;
    private boolean hasBeenAsked;
    private boolean isDue;
    private long dueAt;

    FirstLook(LongSupplier clock) {
        this.clock = clock;
    }

    /** For hot code to ask. The delay starts with the first question. */
    synchronized boolean isDue() {
        if (!isDue) {
            long now = clock.getAsLong();
            dueAt = hasBeenAsked ? dueAt : now + DELAY_NANOS;
            hasBeenAsked = true;
            isDue = now - dueAt >= 0;
        }
        return isDue;
    }

    /** Ends the delay, since compiled code has begun to run. */
    synchronized void hasten() {
        isDue = true;
    }
}
