package dev.frugal.truffle.hosting;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Keeps the time that samples take to a small share of a program's own. */
final class Allowance {
    /**
     * The first samples cost up to a tenth of a second while the pack's own code is cold. A run that ends before Graal has compiled
     * anything would not earn that back. The property is for tests.
     */
    static final long DELAY_NANOS = TimeUnit.MILLISECONDS.toNanos(Long.getLong("frugal.sampleDelay", 3000));

    /** The program runs this many times as long as its samples. */
    static final int SHARE = 100;

    /** What has gone unused for longer is lost. */
    static final long MEMORY_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** A sample that takes longer has met a pause of the JVM's. */
    static final long LONGEST_CHARGE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** What is cold is the same for all engines. The first code that becomes hot loads this class, and so starts the delay. */
    static final Allowance OF_THIS_JVM = new Allowance(new SystemClock());

    private record SystemClock() implements LongSupplier {
        @Override
        public long getAsLong() {
            return System.nanoTime();
        }
    }

    private final LongSupplier clock;
    private final long beginsAt;
    private boolean hasBegun;
    private long paidUntil;

    Allowance(LongSupplier clock) {
        this.clock = clock;
        paidUntil = clock.getAsLong();
        beginsAt = paidUntil + DELAY_NANOS;
    }

    /** Whether the delay is over. */
    synchronized boolean hasBegun() {
        hasBegun = hasBegun || clock.getAsLong() - beginsAt >= 0;
        return hasBegun;
    }

    /** Ends the delay, since compiled code has begun to run. */
    synchronized void begin() {
        hasBegun = true;
    }

    /** What is urgent may run ahead by as much as can be saved up. */
    synchronized boolean isLeft(boolean isUrgent) {
        return clock.getAsLong() - paidUntil >= (isUrgent ? -MEMORY_NANOS : 0);
    }

    synchronized void charge(long nanos) {
        long oldest = clock.getAsLong() - MEMORY_NANOS;
        paidUntil = (paidUntil - oldest > 0 ? paidUntil : oldest) + SHARE * Math.min(nanos, LONGEST_CHARGE_NANOS);
    }
}
