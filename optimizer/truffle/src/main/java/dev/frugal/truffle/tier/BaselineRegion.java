package dev.frugal.truffle.tier;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Graph;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.compile.Outcome;
import dev.frugal.truffle.compile.Policy;
import dev.frugal.truffle.compile.Region;
import dev.frugal.truffle.profile.Profile;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A loop of a function's baseline, or the whole, with the counts that say when to optimize it. */
final class BaselineRegion extends Region<Graph, Body> {
    /** Code that stays hot for this many times the threshold is no flash in the pan. Graal starts on it about then. */
    private static final int LASTING = 8;

    /** Nor is code that is still running this long after it became hot. */
    private static final long LASTING_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /** Each redefinition that invalidates a region doubles the warming that it needs, up to this many times. */
    private static final int MOST_DOUBLINGS = 4;

    /** After the passes have run in vain this often, a path that is new is no reason to try again. */
    private static final int MOST_VAIN_RUNS = 3;

    /** For so many calls or trips, a region may wait for evidence that a table would pay. */
    private static final int LONGEST_WAIT = 400;

    /** The loop's first block, or 0 for the whole function. */
    final int head;

    private long ticks;
    private long hotSince;
    private int doublings;
    private int vainRuns;
    private int waited;
    private boolean typesChanged;

    /** The latest job. Its listener hears of a redefinition only while this keeps it. */
    private @Nullable BaselineJob job;

    BaselineRegion(int head) {
        this.head = head;
    }

    boolean isProfiling() {
        return state() instanceof Profiling;
    }

    /** Counts a call or an iteration, and returns whether the region is being profiled and has reached the threshold. */
    boolean tick(long threshold) {
        if (!isProfiling()) {
            return false;
        }
        long hot = threshold << doublings;
        if (++ticks == hot) {
            hotSince = System.nanoTime();
        }
        return ticks >= hot;
    }

    /** Whether a region that has reached the threshold is to be looked at now. */
    boolean isDue(Policy policy) {
        return ticks >= ((long) LASTING * policy.threshold()) << doublings
                || policy.nanosToWait() > 0
                || System.nanoTime() - hotSince > LASTING_NANOS;
    }

    boolean wasNeverInvalidated() {
        return doublings == 0;
    }

    void enqueue(BaselineJob next) {
        submitted(next);
        job = next;
        typesChanged = false;
    }

    /** Returns whether the job has finished since the last call. */
    boolean collect() {
        Outcome<Graph> outcome = poll();
        if (outcome instanceof Outcome.Abandoned) {
            invalidated();
        } else if (outcome instanceof Outcome.NoGain<Graph> verdict
                && verdict.reason().equals(Outcome.NoGain.PASSES_IN_VAIN)) {
            vainRuns++;
        }
        return outcome != null;
    }

    /** Whether the region is to be watched a while longer, although it has nothing to gain so far. */
    boolean awaitsRepeats() {
        return state() instanceof Unprofitable && requireNonNull(job).awaitsRepeats && waited < LONGEST_WAIT;
    }

    /** Counts a call or a trip of such a region, and returns whether the wait is over. */
    boolean endsWait(boolean hasCome) {
        waited = hasCome ? LONGEST_WAIT : waited + 1;
        return waited == LONGEST_WAIT;
    }

    void typesChanged() {
        typesChanged = true;
    }

    /** Whether the last verdict was reached on a profile that has changed since. */
    boolean hasOutgrownVerdict(Profile profile) {
        return typesChanged || (vainRuns < MOST_VAIN_RUNS && profile.wasAnyEntered(requireNonNull(job).unseen));
    }

    void warmAgain() {
        profileAgain();
        ticks = 0;
    }

    void invalidated() {
        doublings = Math.min(doublings + 1, MOST_DOUBLINGS);
        warmAgain();
    }
}
