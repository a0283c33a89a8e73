package dev.frugal.truffle.hosting;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Keeps the time that samples take to a small share of a program's own. */
final class Allowance {
    /** The program runs this many times as long as its samples. */
    static final int SHARE = 100;

    /** What has gone unused for longer is lost. */
    static final long MEMORY_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** A sample that takes longer has met a pause of the JVM's. */
    static final long LONGEST_CHARGE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** All engines share it. The property is for tests. */
    static final Allowance OF_THIS_JVM =
            new Allowance(new SystemClock(), Long.getLong("frugal.sampleCredit", MEMORY_NANOS));

    private record SystemClock() implements LongSupplier {
        @Override
        public long getAsLong() {
            return System.nanoTime();
        }
    }

    private final LongSupplier clock;
    private long paidUntil;

    /** @param credit the nanoseconds that the program is taken to have run already */
    Allowance(LongSupplier clock, long credit) {
        this.clock = clock;
        paidUntil = clock.getAsLong() - credit;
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
