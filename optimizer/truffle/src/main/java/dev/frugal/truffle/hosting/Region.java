package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import org.jspecify.annotations.Nullable;

/**
 * A function's body or one of its loops, on its way from the host's nodes to optimized code and back.
 *
 * <pre>
 * WARMING -> WAITING -> SAMPLING -> QUEUED -> OPTIMIZED -> SAMPLING   a guard failed, or a tool came
 *                                          -> PLAIN     -> SAMPLING   big integers or strings turned up, or a tool went
 * </pre>
 */
final class Region {
    private enum State {
        WARMING,
        /** It is hot, but the {@link Allowance} does not yet let it be sampled. */
        WAITING,
        SAMPLING,
        QUEUED,
        PLAIN,
        OPTIMIZED,
        GIVEN_UP
    }

    /** The interpreter looks at a region that needs nothing once in so many calls or trips, and more seldom as that stays so. */
    private static final int SHORTEST_PERIOD = 32;

    private static final int LONGEST_PERIOD = 1024;

    private static final int TRIAL_RUNS = 4;
    private static final int FAILURES_BEFORE_CAUTION = 6;
    private static final int MOST_FAILURES = 12;

    final HostedFunction function;
    final Seat seat;
    private final @Nullable LoopNode loop;
    private final @Nullable Region around;

    /** Such a region may be compiled before it has been sampled, and can afford a test. */
    @CompilationFinal
    private boolean holdsLoops;

    /** Code that is compiled while this is set has to come back for its samples. */
    @CompilationFinal
    private boolean mayWait;

    /** Code that is compiled while this is set has no test for samples, which would count against inlining it. */
    @CompilationFinal
    private boolean isSampled;

    @CompilationFinal
    private @Nullable Replacement replacement;

    @CompilationFinal
    private Assumption unchanged = Assumption.create("region");

    /**
     * The entries that are still to be interpreted, whatever the root's heat. Otherwise Graal would compile nodes that have yet
     * to run, again and again, and then give up on the function.
     */
    @CompilationFinal
    private int trialRuns;

    private State state = State.WARMING;

    /** The entries that the interpreter leaves to the host without a look. With a replacement there are none. */
    private int countdown;

    private int period = SHORTEST_PERIOD;
    private boolean wantsSample;
    private boolean wantsDepth;
    private int failures;
    private @Nullable Sampler sampler;
    private @Nullable Task task;

    Region(HostedFunction function, Seat seat, @Nullable LoopNode loop, @Nullable Region around) {
        this.function = function;
        this.seat = seat;
        this.loop = loop;
        this.around = around;
        countdown = function.hosting.threshold();
        if (around != null) {
            around.holdsLoops = true;
        }
    }

    boolean isWhole() {
        return loop == null;
    }

    /** It is short enough for the JVM's first compiler to inline. */
    @Nullable
    Object enter(VirtualFrame frame) {
        return CompilerDirectives.inInterpreter() && --countdown > 0 ? null : proceed(frame);
    }

    private @Nullable Object proceed(VirtualFrame frame) {
        if (CompilerDirectives.inCompiledCode()
                && (mayWait || (holdsLoops && !isSampled && replacement == null))
                && ((mayWait && isRare(state == State.WAITING)) || isRare(wantsSample))) {
            comeBack();
            CompilerDirectives.transferToInterpreter();
        }
        boolean isOutdated = !unchanged.isValid() || (replacement != null && !replacement.premise.isValid());
        if (isOutdated) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
        } else if (trialRuns > 0) {
            CompilerDirectives.transferToInterpreter();
        }
        if (CompilerDirectives.inInterpreter()) {
            countdown = 0;
            boolean needsCare = replacement == null || isOutdated || trialRuns > 0 || wantsSample;
            if (needsCare && attend(frame) instanceof Object result) {
                return result;
            }
        }
        Replacement code = replacement;
        return code == null ? null : code.run(frame);
    }

    private static boolean isRare(boolean condition) {
        return CompilerDirectives.injectBranchProbability(CompilerDirectives.SLOWPATH_PROBABILITY, condition);
    }

    /** The edge for its exceptions keeps Graal from dropping a call that only leads to the interpreter. */
    @TruffleBoundary(transferToInterpreterOnException = false)
    private synchronized void comeBack() {
        if (state == State.WAITING) {
            heat();
        }
        sampler().countReturn();
    }

    private @Nullable Object attend(VirtualFrame frame) {
        review(frame);
        if (!wantsSample || !StackRoom.isAmple()) {
            return null;
        }
        if (wantsDepth || sampler().takesTurn()) {
            return sample(frame);
        }
        countdown = 0;
        return null;
    }

    private void review(VirtualFrame frame) {
        synchronized (this) {
            boolean isHot = !wantsSample;
            if (trialRuns > 0 && !wantsSample && --trialRuns == 0) {
                replace(replacement);
            }
            countdown = trialRuns > 0 || replacement != null ? 0 : period;
            period = Math.min(period + period / 8, LONGEST_PERIOD);
            if (state == State.WAITING || (state == State.WARMING && isHot)) {
                heatWhenDue();
            } else if (task instanceof Task latest && !latest.premise.isValid() && state != State.GIVEN_UP) {
                sampleAgain();
            } else if (state == State.PLAIN && sampler().seesNewKinds(frame)) {
                fail();
            }
        }
        fetch();
    }

    /** Most hot functions of a large program have no loop, and little can repeat in them. So they come last, and may miss their turn. */
    private void heatWhenDue() {
        boolean loops = loop != null || holdsLoops;
        if (function.hosting.looksAtOnce() || Allowance.OF_THIS_JVM.isLeft(loops)) {
            heat();
        } else {
            state = State.WAITING;
            mayWait = loops;
            countdown = period;
        }
    }

    /** What lies around hot code is hot too. Locks are taken from the inside out. */
    private synchronized void heat() {
        if (state == State.WARMING || state == State.WAITING) {
            sampleAgain();
            if (around != null) {
                around.heat();
            }
        }
    }

    private void sampleAgain() {
        state = State.SAMPLING;
        isSampled = false;
        task = null;
        sampler().restart();
        period = SHORTEST_PERIOD;
        wantsSample = true;
        countdown = 0;
        if (replacement != null) {
            trialRuns = TRIAL_RUNS;
            replace(null);
        }
    }

    private void fail() {
        sampleAgain();
        if (++failures >= MOST_FAILURES) {
            state = State.GIVEN_UP;
            wantsSample = false;
        }
    }

    private void replace(@Nullable Replacement next) {
        Assumption outdated = unchanged;
        replacement = next;
        unchanged = Assumption.create("region");
        outdated.invalidate();
    }

    /** For the sake of a caller. A deep sample is asked for seldom, and always taken. */
    void sampleOnce(boolean deep) {
        if (deep && holdsLoops && isSampled && replacement == null) {
            isSampled = false;
            unchanged.invalidate();
        }
        if (deep || sampler == null || sampler.hasReturnsLeft()) {
            wantsDepth |= deep;
            wantsSample = true;
            countdown = 0;
        }
    }

    private @Nullable Object sample(VirtualFrame frame) {
        boolean isDeep = wantsDepth;
        // The calls that this one makes of itself are not sampled.
        wantsSample = false;
        wantsDepth = false;
        return sampler().take(frame, isDeep);
    }

    /** Most of a program's regions never need one. */
    private synchronized Sampler sampler() {
        if (sampler == null) {
            sampler = new Sampler(this, loop);
        }
        return sampler;
    }

    boolean isSampling() {
        return state == State.SAMPLING;
    }

    void sampled(@Nullable Entries seen, Assumption premise, int amount, boolean isBarren) {
        Task next;
        synchronized (this) {
            sampler().count(amount);
            boolean isEnough = isBarren || sampler().hasEnough();
            if (state == State.WARMING && isEnough) {
                heatWhenDue();
            } else if (state == State.WARMING) {
                countdown = sampler().workLeft();
                return;
            }
            if (state != State.SAMPLING) {
                return;
            }
            wantsSample = !isEnough;
            countdown = 0;
            if (!isEnough) {
                return;
            }
            next = new Task(
                    this, loop == null ? seat.original() : loop, seen, premise, failures >= FAILURES_BEFORE_CAUTION);
            task = next;
            state = State.QUEUED;
            mayWait = false;
            isSampled = true;
        }
        next.start();
        fetch();
    }

    /** Brings compiled code back to the interpreter, to fetch what a task has made. Any thread may call this. */
    synchronized void wake() {
        countdown = 0;
        unchanged.invalidate();
    }

    /** Installs what the task has made, if it is done. */
    private void fetch() {
        Task finished;
        synchronized (this) {
            if (!unchanged.isValid()) {
                unchanged = Assumption.create("region");
            }
            finished = task;
            if (state != State.QUEUED || finished == null || !finished.isDone() || !StackRoom.isAmple()) {
                return;
            }
            state = State.PLAIN;
        }
        Plan plan = finished.conclude();
        Replacement made = plan == null ? null : function.adopt(new Replacement(this, plan, finished.premise));
        synchronized (this) {
            if (made != null && task == finished) {
                state = State.OPTIMIZED;
                trialRuns = TRIAL_RUNS;
                countdown = 0;
                replace(made);
            }
        }
    }

    /** Goes on in the host's nodes. The frame has its variables again. */
    Object depart(Replacement code, Part root, Departure departure, VirtualFrame frame) {
        function.hosting.optimizer().meter().deoptimizations.incrementAndGet();
        synchronized (this) {
            if (code == replacement && departure.isFailure) {
                fail();
            }
        }
        return new Walker(function, root, frame, 0).resume(departure.point, departure.value, departure.isFailure);
    }
}
