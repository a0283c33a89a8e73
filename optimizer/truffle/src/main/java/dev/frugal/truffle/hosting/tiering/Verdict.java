package dev.frugal.truffle.hosting.tiering;

import java.util.concurrent.TimeUnit;

/** Decides whether a replacement is slower than the host's code. It compares the mean times of their calls, round by round. */
final class Verdict {
    /** The replacement gets this many times as long as the host. */
    private static final int SHARE = 8;

    private static final long HOST_NANOS_PER_ROUND = TimeUnit.MILLISECONDS.toNanos(15);
    private static final int LEAST_HOST_CALLS = 4;
    private static final int MOST_ROUNDS = 8;

    /** The ratios of time that count as a clear loss and a clear gain. It takes two in a row, since a pause can make one. */
    private static final double SLOWER = 1.15;

    private static final double FASTER = 0.6;

    private long hostNanos;
    private long hostCalls;
    private long replacedNanos;
    private long replacedCalls;
    private int rounds;
    private double lastRatio = 1;
    private boolean isSlower;

    /** Whether the next call is the host's turn. */
    boolean wantsHost() {
        return replacedNanos > SHARE * hostNanos;
    }

    /** Adds a call, and returns whether the verdict is reached. */
    boolean add(boolean byHost, long nanos) {
        if (byHost) {
            hostNanos += nanos;
            hostCalls++;
        } else {
            replacedNanos += nanos;
            replacedCalls++;
        }
        if (hostNanos < HOST_NANOS_PER_ROUND || hostCalls < LEAST_HOST_CALLS) {
            return false;
        }
        double ratio = ((double) replacedNanos / replacedCalls) / ((double) hostNanos / hostCalls);
        isSlower = Math.min(ratio, lastRatio) > SLOWER;
        boolean isFaster = Math.max(ratio, lastRatio) < FASTER;
        lastRatio = ratio;
        hostNanos = hostCalls = replacedNanos = replacedCalls = 0;
        return isSlower || isFaster || ++rounds == MOST_ROUNDS;
    }

    boolean isSlower() {
        return isSlower;
    }
}
