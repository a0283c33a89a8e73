package dev.frugal.truffle.tier;

import dev.frugal.ir.Graph;
import dev.frugal.truffle.body.Body;

/**
 * A part of a function that is optimized as one: a loop, or the whole. Its methods are all the transitions.
 *
 * <pre>
 * Warming -> Queued -> Ready -> Optimized -> Warming   a guard failed, or a function was redefined
 *                   -> Plain -> Warming                the profile changed, or a function was redefined
 *                   -> Failed                          a pass threw
 * </pre>
 */
final class Region {
    sealed interface State {}

    /** Runs in the baseline, which counts its calls or iterations. */
    record Warming() implements State {}

    /** Runs in the baseline at full speed, while the optimizer looks at it. */
    record Queued(Job job) implements State {}

    /** Runs in the baseline at full speed, because there is nothing to gain. */
    record Plain(Job job, Outcome.NoGain verdict) implements State {}

    /** Has an optimized graph, of which the program's thread has yet to make nodes. */
    record Ready(Job job, Graph graph) implements State {}

    record Optimized(Job job, Body body) implements State {}

    /** Has a failure that the program's thread has yet to report. */
    record Failed(Throwable cause) implements State {}

    private static final State WARMING = new Warming();

    /** Each redefinition that outdates a region doubles the warming that it needs, up to this many times. */
    private static final int MOST_DOUBLINGS = 4;

    /** After the passes have run in vain this often, a path that is new is no reason to try again. */
    private static final int MOST_VAIN_RUNS = 3;

    /** The loop's first block, or 0 for the whole function. */
    final int head;

    private State state = WARMING;
    private long ticks;
    private long hotSince;
    private int doublings;
    private int vainRuns;
    private boolean typesChanged;
    private boolean gainIsSlight;

    Region(int head) {
        this.head = head;
    }

    State state() {
        return state;
    }

    boolean hasProduct() {
        return state instanceof Ready || state instanceof Optimized;
    }

    /** Whether the last look found only a slight gain, and nothing has changed since. */
    boolean gainIsSlight() {
        return gainIsSlight;
    }

    /** Counts a call or an iteration, and returns whether the region is warming and has reached the threshold. */
    boolean tick(long threshold) {
        if (!(state instanceof Warming)) {
            return false;
        }
        long hot = ticksUntilHot(threshold);
        if (++ticks == hot) {
            hotSince = System.nanoTime();
        }
        return ticks >= hot;
    }

    /** Whether a region that has reached the threshold is to be looked at now. */
    boolean isDue(Policy policy) {
        return policy.isDue(ticks / ticksUntilHot(policy.threshold()), hotSince, gainIsSlight);
    }

    private long ticksUntilHot(long threshold) {
        return threshold << doublings;
    }

    boolean wasNeverOutdated() {
        return doublings == 0;
    }

    void submitted(Job job) {
        state = new Queued(job);
        typesChanged = false;
    }

    void finished(Job job, Outcome outcome) {
        if (outcome instanceof Outcome.NoGain verdict) {
            state = new Plain(job, verdict);
            gainIsSlight = verdict.reason() == Outcome.Reason.TOO_SLIGHT;
            vainRuns += verdict.reason() == Outcome.Reason.PASSES_IN_VAIN ? 1 : 0;
        } else if (outcome instanceof Outcome.Product product) {
            state = new Ready(job, product.graph());
        } else if (outcome instanceof Outcome.Failure failure) {
            state = new Failed(failure.cause());
        } else {
            outdated();
        }
    }

    void built(Job job, Body body) {
        state = new Optimized(job, body);
    }

    void typesChanged() {
        typesChanged = true;
    }

    /** Whether a verdict was reached on a profile that has changed since. */
    boolean hasOutgrown(Outcome.NoGain verdict, Profile profile) {
        return typesChanged || (vainRuns < MOST_VAIN_RUNS && profile.wasAnyEntered(verdict.unseen()));
    }

    /** Goes on counting from where it stopped, until a slight gain is worth having. */
    void warmOn() {
        state = WARMING;
    }

    void warmAgain() {
        state = WARMING;
        ticks = 0;
        gainIsSlight = false;
    }

    void outdated() {
        doublings = Math.min(doublings + 1, MOST_DOUBLINGS);
        warmAgain();
    }
}
