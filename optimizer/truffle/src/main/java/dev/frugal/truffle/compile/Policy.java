package dev.frugal.truffle.compile;

import dev.frugal.truffle.Settings;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Which code is optimized, and whether the program waits for that. */
public final class Policy {
    /** Who lists passes wants to see them run, so even a short program waits for them, for this long in all. */
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final Settings settings;
    private final boolean isPreset;
    private final boolean isRepeatable;
    private final AtomicLong patience;

    Policy(Settings settings, boolean mustRepeat) {
        this.settings = settings;
        isPreset = settings.passes().equals("default") || settings.passes().equals("max");
        isRepeatable = mustRepeat
                || settings.stats()
                || settings.remarks()
                || settings.failGuardsAt() != 0
                || settings.examinesAdapter()
                || !settings.adaptive();
        patience = new AtomicLong(isPreset ? 0 : PATIENCE_NANOS);
    }

    /** The calls or loop iterations that make code hot. */
    public int threshold() {
        return Math.max(settings.threshold(), 1);
    }

    /** Whether the program waits for each job, so that all happens at the same step in every run. */
    public boolean isRepeatable() {
        return isRepeatable;
    }

    /** Whether all hot code is optimized, whatever that gains. */
    public boolean isForced() {
        return !settings.adaptive() || !isPreset || settings.examinesAdapter();
    }

    /** Whether the profitability analysis decides which code the passes run on. */
    public boolean weighsProfit() {
        return settings.passes().equals("default");
    }

    public long nanosToWait() {
        return isRepeatable ? Long.MAX_VALUE : patience.get();
    }

    void waited(long nanos) {
        patience.addAndGet(-nanos);
    }
}
