package dev.frugal.truffle.body;

import dev.frugal.truffle.Statistics;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The counters behind the statistics. */
public final class Meter implements Statistics {
    static final class Counter {
        long count;
    }

    /** So many periods of the timer are unlikely to miss code that takes a fifth of the time. */
    private static final int PERIODS_TO_SETTLE = 15;

    private final AtomicInteger pendingJobs = new AtomicInteger();
    private final AtomicInteger periodsToSettle = new AtomicInteger();
    private volatile boolean hasTimer;

    private final AtomicLong tierUps = new AtomicLong();
    private final AtomicLong deoptimizations = new AtomicLong();
    private final AtomicLong optimizerNanos = new AtomicLong();

    private final AtomicInteger generation = new AtomicInteger();
    private final boolean countsOperations;
    private final Map<String, Counter> counters = new TreeMap<>();

    public Meter(boolean countsOperations) {
        this.countsOperations = countsOperations;
    }

    /** The counter for a kind of operation, or null if operations are not counted. */
    synchronized @Nullable Counter counter(String name) {
        return countsOperations ? counters.computeIfAbsent(name, _ -> new Counter()) : null;
    }

    public void timerStarted() {
        hasTimer = true;
        unsettle();
    }

    public void countPeriod() {
        if (periodsToSettle.get() > 0) {
            periodsToSettle.decrementAndGet();
        }
    }

    /** Notes that the timer has found code which the optimizer is not done with. */
    public void unsettle() {
        periodsToSettle.set(PERIODS_TO_SETTLE);
    }

    public void jobSubmitted() {
        pendingJobs.incrementAndGet();
    }

    public void jobFinished() {
        unsettle();
        pendingJobs.decrementAndGet();
    }

    @Override
    public boolean isSettled() {
        return pendingJobs.get() == 0 && (!hasTimer || periodsToSettle.get() <= 0);
    }

    public void countJob(long nanos, boolean hasProduct) {
        optimizerNanos.addAndGet(nanos);
        tierUps.addAndGet(hasProduct ? 1 : 0);
    }

    /** It moves on with each {@link #forgetKeptResults}. */
    public int generation() {
        return generation.get();
    }

    @Override
    public void forgetKeptResults() {
        generation.incrementAndGet();
    }

    public void countDeoptimization() {
        deoptimizations.incrementAndGet();
    }

    @Override
    public long tierUps() {
        return tierUps.get();
    }

    @Override
    public long deoptimizations() {
        return deoptimizations.get();
    }

    @Override
    public long optimizerNanos() {
        return optimizerNanos.get();
    }

    @Override
    public synchronized SortedMap<String, Long> operations() {
        SortedMap<String, Long> counts = new TreeMap<>();
        counters.forEach((name, counter) -> {
            if (counter.count > 0) {
                counts.put(name, counter.count);
            }
        });
        return counts;
    }
}
