package dev.frugal.truffle.tier;

import dev.frugal.truffle.Settings;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** When a program's code is looked at, and whether the program waits for that. */
public final class Policy {
    /** Code that stays hot for this many times the threshold is no flash in the pan. Graal starts on it about then. */
    private static final int LASTING = 8;

    /** Nor is code that is still running this long after it became hot. */
    private static final long LASTING_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /** Who lists passes wants to see them run, so even a short program waits for them, for this long in all. */
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final long threshold;
    private final boolean waits;
    private final AtomicLong patience;

    /** @param waits whether the program waits for each job, so that all happens at the same step in every run */
    Policy(Settings settings, boolean waits) {
        this.waits = waits;
        threshold = Math.max(settings.threshold(), 1);
        patience = new AtomicLong(isPreset(settings) ? 0 : PATIENCE_NANOS);
    }

    public static boolean isPreset(Settings settings) {
        return settings.passes().equals("default") || settings.passes().equals("max");
    }

    long threshold() {
        return threshold;
    }

    public boolean waits() {
        return waits;
    }

    /**
     * Whether a region that has reached the threshold is to be looked at.
     *
     * @param heat how many times it has reached the threshold
     * @param hotSince the {@link System#nanoTime} at which it first did
     */
    boolean isDue(long heat, long hotSince, boolean gainIsSlight) {
        return heat >= LASTING
                || (!gainIsSlight && (nanosToWait() > 0 || System.nanoTime() - hotSince > LASTING_NANOS));
    }

    public long nanosToWait() {
        return waits ? Long.MAX_VALUE : patience.get();
    }

    public void waited(long nanos) {
        patience.addAndGet(-nanos);
    }
}
