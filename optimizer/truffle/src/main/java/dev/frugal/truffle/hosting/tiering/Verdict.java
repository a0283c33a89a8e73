package dev.frugal.truffle.hosting.tiering;

import java.util.concurrent.TimeUnit;

/** Decides whether a replacement is slower than the host's code. It compares the mean times of their calls, round by round. */
final class Verdict {
    /** The replacement gets this many times as long as the host. */
    private static final int SHARE = 8;

    private static final long HOST_NANOS_PER_ROUND = TimeUnit.MILLISECONDS.toNanos(15);
    private static final int LEAST_HOST_CALLS = 4;

    /** So many short calls make a round too. */
    private static final int MOST_HOST_CALLS = 4000;

    /** The host's calls come in so few turns, since each may cost the replacement what it has kept. */
    private static final int TURNS_PER_ROUND = 4;

    private static final int MOST_ROUNDS = 8;

    /** So many more are void, if a handicap of one side could explain their outcome. */
    private static final int MOST_VOID_ROUNDS = 80;

    /** The ratios of time that count as a clear loss and a clear gain. It takes two in a row. */
    private static final double SLOWER = 1.15;

    private static final double FASTER = 0.6;

    /** A callee's own trial slows the host's side, but not by this much. */
    private static final double FAR_FASTER = 0.2;

    /** Beside a replacement Graal compiles the host's code less well than alone, so a ratio above this is no gain. */
    private static final double LEVEL = 0.9;

    /** While its time falls below this share of the last round's, the JVM is still compiling what the replacement calls. */
    private static final double STILL_FALLING = 0.9;

    /** The calls of one side in one round. */
    private static final class Times {
        private long nanos;
        private long calls;
        private long longest;
        private long secondLongest;

        void add(long call) {
            nanos += call;
            calls++;
            secondLongest = Math.max(secondLongest, Math.min(longest, call));
            longest = Math.max(longest, call);
        }

        /** The longest of several calls may have had a pause in it, and is left out. */
        double mean() {
            return calls > LEAST_HOST_CALLS
                    ? (double) (nanos - longest) / (calls - 1)
                    : (double) nanos / Math.max(1, calls);
        }

        double total() {
            return mean() * calls;
        }

        /** Whether further pauses, such as compilations, may make up the mean. */
        boolean isErratic() {
            return 3 * secondLongest > nanos - longest;
        }
    }

    private Times host = new Times();
    private Times replaced = new Times();
    private Times turn = new Times();
    private int rounds;
    private int roundsWithoutGain;
    private double lastRatio = 1;
    private double lastMean = Double.POSITIVE_INFINITY;
    private boolean isSlower;
    private boolean isWarmingUp;
    private boolean isHostSlowed;
    private int voidRounds;

    /** Whether the next call is the host's turn. */
    boolean wantsHost() {
        return turn.calls > 0 || replaced.total() > SHARE * host.total();
    }

    /** Adds a call, and returns whether the verdict is reached. */
    boolean add(boolean byHost, long nanos) {
        (byHost ? host : replaced).add(nanos);
        if (byHost) {
            turn.add(nanos);
            if (TURNS_PER_ROUND * turn.total() >= HOST_NANOS_PER_ROUND
                    || TURNS_PER_ROUND * turn.calls > MOST_HOST_CALLS) {
                turn = new Times();
            }
        }
        if (host.calls <= (host.total() < HOST_NANOS_PER_ROUND ? MOST_HOST_CALLS : LEAST_HOST_CALLS)) {
            return false;
        }
        double ratio = replaced.mean() / host.mean();
        isWarmingUp |= replaced.mean() < STILL_FALLING * lastMean;
        lastMean = replaced.mean();
        boolean isInDoubt = (isWarmingUp && ratio >= FASTER) || (isHostSlowed && ratio > FAR_FASTER && ratio <= SLOWER);
        if (isInDoubt && voidRounds++ < MOST_VOID_ROUNDS) {
            startRound();
            return false;
        }
        ratio = host.isErratic() ? Math.max(ratio, FASTER) : ratio;
        rounds++;
        roundsWithoutGain += ratio > LEVEL ? 1 : 0;
        isSlower = Math.min(ratio, lastRatio) > SLOWER || roundsWithoutGain > MOST_ROUNDS / 2;
        boolean isFaster = Math.max(ratio, lastRatio) < FASTER;
        lastRatio = ratio;
        startRound();
        return isSlower || isFaster || rounds >= MOST_ROUNDS;
    }

    private void startRound() {
        host = new Times();
        replaced = new Times();
        turn = new Times();
        isWarmingUp = false;
        isHostSlowed = false;
    }

    /** Notes that the host's turn has run a callee that is on trial itself. Such a round can show only a loss or a large gain. */
    void noteHostSlowed() {
        isHostSlowed = true;
    }

    /** Notes that some of the replacement has yet to be compiled. Such a round can show only a clear gain. */
    void noteWarmUp() {
        isWarmingUp = true;
    }

    boolean isSlower() {
        return isSlower;
    }
}
