package dev.frugal.truffle.hosting.tiering;

import java.util.concurrent.TimeUnit;

/** Decides whether a replacement is slower than the host's code. It compares the mean times of their calls, round by round. */
final class Verdict {
    /** The replacement gets this many times as long as the host. */
    private static final int SHARE = 8;

    private static final long HOST_NANOS_PER_ROUND = TimeUnit.MILLISECONDS.toNanos(15);
    private static final int LEAST_HOST_CALLS = 4;
    private static final int MOST_ROUNDS = 8;

    /** So many more cannot show a loss, if some of the replacement has yet to be compiled. */
    private static final int MOST_WARM_UP_ROUNDS = 40;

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
    private boolean isWarmingUp;
    private int warmUpRounds;
    private long longestCall;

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
            longestCall = Math.max(longestCall, nanos);
        }
        if (hostNanos < HOST_NANOS_PER_ROUND || hostCalls < LEAST_HOST_CALLS) {
            return false;
        }
        // The longest call may have had a pause in it.
        int dropped = replacedCalls > LEAST_HOST_CALLS ? 1 : 0;
        double ratio = ((double) (replacedNanos - dropped * longestCall) / (replacedCalls - dropped))
                / ((double) hostNanos / hostCalls);
        boolean isExcused = isWarmingUp && warmUpRounds++ < MOST_WARM_UP_ROUNDS;
        ratio = isExcused ? Math.min(ratio, 1) : ratio;
        isSlower = Math.min(ratio, lastRatio) > SLOWER;
        boolean isFaster = Math.max(ratio, lastRatio) < FASTER;
        lastRatio = ratio;
        hostNanos = hostCalls = replacedNanos = replacedCalls = longestCall = 0;
        isWarmingUp = false;
        return isSlower || isFaster || (!isExcused && ++rounds == MOST_ROUNDS);
    }

    void noteWarmUp() {
        isWarmingUp = true;
    }

    boolean isSlower() {
        return isSlower;
    }
}
