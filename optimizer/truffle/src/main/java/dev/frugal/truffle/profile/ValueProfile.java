package dev.frugal.truffle.profile;

import dev.frugal.ir.Type;

/** The values that have been seen at one place where values are born. */
public final class ValueProfile {
    /** The calls that must agree before an argument counts as a constant. */
    public static final int STABLE_CALLS = 8;

    private static final int FAILURES_ALLOWED = 3;

    private Type seen = Type.NONE;
    private int samples;
    private int failures;

    synchronized void record(Type type) {
        seen = seen.join(type);
        samples++;
    }

    synchronized void recordFailure(Type type) {
        record(type);
        failures++;
    }

    public synchronized Type seen() {
        return seen;
    }

    /** What was seen, with a constant only if enough samples agree on it. */
    public synchronized Type stable() {
        return samples >= STABLE_CALLS ? seen : seen.withoutConstant();
    }

    public synchronized int samples() {
        return samples;
    }

    /** Whether there is something to speculate on, and speculation here has not failed too often. */
    public synchronized boolean isTrusted() {
        return samples > 0 && failures < FAILURES_ALLOWED;
    }
}
