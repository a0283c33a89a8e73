package dev.frugal.truffle.compile;

/** Counts failed guards, so that code whose speculations keep failing is not compiled for ever. */
public final class DeoptimizationBudget {
    private static final int BEFORE_CAUTION = 8;
    private static final int IN_ALL = 12;

    private volatile int failures;

    public synchronized void charge() {
        failures = failures + 1;
    }

    public synchronized void spendAll() {
        failures = IN_ALL;
    }

    /** Whether the code is to be optimized with as few speculations as will do. */
    public boolean isLow() {
        return failures >= BEFORE_CAUTION;
    }

    /** Whether the code is to stay unoptimized. */
    public boolean isSpent() {
        return failures >= IN_ALL;
    }
}
