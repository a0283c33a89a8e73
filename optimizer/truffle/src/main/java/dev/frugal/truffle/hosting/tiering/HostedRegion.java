package dev.frugal.truffle.hosting.tiering;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.FrameInstance;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import dev.frugal.truffle.compile.DeoptimizationBudget;
import dev.frugal.truffle.compile.Region;
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.build.Plan;
import dev.frugal.truffle.hosting.runtime.Replacement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function's body, one of its loops, or a term. It is <em>cold</em> until the timer's ticks, or else its own count of entries, make it
 * hot. Then it goes through the life cycle of any {@link Region}.
 */
final class HostedRegion extends Region<Plan, Replacement> implements Replacement.Listener, Runnable {
    /** Where entries are counted, an unprofitable region is looked at for new kinds of value once in so many. */
    private static final int ENTRIES_PER_LOOK = 256;

    /** More than Truffle's threshold for compiling a loop in flight. */
    private static final int TRIPS_OF_A_LONG_LOOP = 1 << 17;

    final HostedFunction function;
    private final Attachment attachment;

    /** The loop or the term; null for the body. */
    private final @Nullable Node node;

    /** The terms that lie directly in this region. They are hot when it is. */
    private volatile List<HostedRegion> terms = List.of();

    private final DeoptimizationBudget budget = new DeoptimizationBudget();
    private final Heat heat = new Heat();
    private @Nullable EntryHook hook;

    /** Null while the region is cold. */
    private volatile @Nullable ProfilingRun profiling;

    @CompilationFinal
    private @Nullable Replacement replacement;

    /** While this is set, compiled code leaves each entry to the interpreter. */
    @CompilationFinal
    private boolean interprets;

    /** The same, but compiled code reads it, so that it need not be invalidated as soon as a profile ends. */
    private boolean stillInterprets;

    /** While the region is idle, the interpreter leaves a countdown of entries to the host without a look. */
    private volatile boolean isIdle = true;

    private int countdown;
    private @Nullable WarmUp warmUp;
    private int entriesLeftToTerms;

    HostedRegion(HostedFunction function, @Nullable Node node, @Nullable EntryHook hook) {
        this.function = function;
        this.node = node;
        this.hook = hook;
        attachment = function.attachment;
        idle(attachment.threshold());
    }

    boolean isWhole() {
        return node == null;
    }

    boolean isTerm() {
        return node != null && !(node instanceof LoopNode);
    }

    /** The host's node for the whole region. */
    Node node() {
        return node == null ? function.body() : node;
    }

    /** Returns whether the region has a hook now. */
    synchronized boolean hook() {
        if (hook == null && node != null) {
            Adapter adapter = attachment.dialect().adapter;
            hook = node instanceof LoopNode loop
                    ? EntryHook.at(loop, (Node) loop.getRepeatingNode(), adapter)
                    : EntryHook.at(node.getParent(), node, adapter);
            if (hook != null) {
                hook.serve(this);
            }
        }
        return hook != null;
    }

    /** It is short enough for the JVM's first compiler to inline. */
    @Nullable
    Object enter(VirtualFrame frame) {
        return CompilerDirectives.inInterpreter() && isIdle && --countdown > 0 ? null : proceed(frame);
    }

    private @Nullable Object proceed(VirtualFrame frame) {
        // So it is after a deoptimization too, or the host's node would never learn what has caused that.
        if (!isWhole() && function.trial() instanceof Trial trial && trial.isHostsTurn()) {
            return null;
        }
        Replacement code = replacement;
        if (code != null && code.mayHaveHandler && !StackRoom.holdsReplacement()) {
            // An overflow in the middle of a trip would leave the variables behind the stores.
            return null;
        }
        if ((interprets && stillInterprets) || (code != null && !code.assumption.isValid())) {
            CompilerDirectives.transferToInterpreter();
        }
        if (CompilerDirectives.inInterpreter() && (code == null || interprets || !code.assumption.isValid())) {
            return attend(frame);
        }
        if (CompilerDirectives.inCompiledCode() && isWhole() && function.trial() instanceof Trial trial) {
            return trial.call(code, frame);
        }
        return code == null ? null : run(code, frame);
    }

    /** A term that bails out is profiled on the values that made it. */
    private @Nullable Object run(Replacement code, VirtualFrame frame) {
        Object result = code.run(frame);
        return result == null && CompilerDirectives.inInterpreter() && replacement == null ? attend(frame) : result;
    }

    private @Nullable Object attend(VirtualFrame frame) {
        Replacement code = replacement;
        if (!StackRoom.isAmple()) {
            return code != null && code.assumption.isValid() ? code.run(frame) : null;
        }
        ProfilingRun current = review(frame);
        if (current == null) {
            code = replacement;
            return code == null ? null : run(code, frame);
        }
        Object result;
        try {
            result = current.run(frame);
        } finally {
            if (current.isComplete) {
                submit(current);
            }
        }
        // The dry run of a term leaves its evaluation to be done.
        return isTerm() && state() instanceof Ready && review(frame) == null && replacement instanceof Replacement made
                ? made.run(frame)
                : result;
    }

    /** Makes the transitions that are due at an entry. Returns what is to profile that entry, if anything is. */
    private @Nullable ProfilingRun review(VirtualFrame frame) {
        if (profiling == null) {
            becomeHot();
        }
        synchronized (this) {
            if (state() instanceof Failed<Plan, Replacement> failed) {
                giveUp();
                attachment.compiler().reporter.failed(function.root().getName(), failed.cause(), false);
            } else if (hasStaleProfile() && hook()) {
                restart();
            } else if (state() instanceof Ready<Plan, Replacement> ready) {
                install(ready);
            } else if (state() instanceof Optimized) {
                warmUp();
            } else if (state() instanceof Unprofitable) {
                lookAgain(frame);
            }
            if (!(state() instanceof Profiling) && replacement == null) {
                idle(ENTRIES_PER_LOOK);
            }
            return state() instanceof Profiling && !waitsForTerms() ? profiling : null;
        }
    }

    /** A profile goes round the terms' hooks, and has to know which of them get a table. */
    private boolean waitsForTerms() {
        for (HostedRegion term : terms) {
            if (term.state() instanceof Profiling
                    && heat.hasTimeForTerms()
                    && term.profiling instanceof TermProfiling run
                    && entriesLeftToTerms < run.mostEntries()) {
                entriesLeftToTerms++;
                return true;
            }
        }
        return false;
    }

    boolean hasUndecidedTable() {
        return replacement instanceof Replacement code && code.accounts.isUndecided();
    }

    boolean recurs() {
        return profiling instanceof TermProfiling term && term.recurs() && !budget.isSpent();
    }

    private void idle(int entries) {
        countdown = attachment.counts() ? entries : Integer.MAX_VALUE;
        isIdle = true;
    }

    /** Whether a tool has come or gone since the profile was complete, or the host has changed its tree. */
    private boolean hasStaleProfile() {
        return !(state() instanceof Profiling)
                && !budget.isSpent()
                && !requireNonNull(profiling).assumption.isValid();
    }

    /** What lies around hot code is hot too. Locks are taken from the inside out, but for a term's, which come last. */
    private synchronized void becomeHot() {
        if (profiling == null && hook()) {
            restart();
            if (!isTerm() && attachment.terms() != null) {
                terms = function.termsIn(node());
                // A call with a loop in it is too long to leave to them.
                entriesLeftToTerms = isWhole() && NodeUtil.findFirstNodeInstance(node(), LoopNode.class) != null
                        ? Integer.MAX_VALUE
                        : 0;
                for (HostedRegion term : terms) {
                    term.becomeHot();
                }
            }
            if (node instanceof LoopNode) {
                function.regionAround(node).becomeHot();
            }
        }
    }

    /** Notes that the timer has found a thread in this region, and so in those around it. */
    void tick(@Nullable FrameInstance activation) {
        HostedRegion around = node instanceof LoopNode ? function.regionAround(node) : null;
        if (around != null) {
            around.tick(activation);
        }
        for (HostedRegion term : terms) {
            term.tick(activation);
        }
        synchronized (this) {
            heat.tick();
            if (heat.isRising() || (function.trial() instanceof Trial trial && trial.hasBegun())) {
                attachment.compiler().meter.unsettle();
            }
            if (profiling == null) {
                if (heat.isHot() && !(around != null && around.hasProduct())) {
                    becomeHot();
                }
            } else if (state() instanceof Profiling) {
                hurry();
            } else if (state() instanceof Unprofitable && heat.isLookDue()) {
                if (hasStaleProfile() && hook()) {
                    restart();
                } else if (activation != null) {
                    lookAgain(activation.getFrame(FrameInstance.FrameAccess.READ_ONLY));
                }
            }
        }
    }

    /** Notes that the timer has found a thread in the region's own code, where Graal may have inlined others. */
    void tickInLastTier() {
        if (heat.awaitsFirstLookWithin()) {
            attachment.compiler().meter.unsettle();
        }
        if (heat.tickInLastTier()) {
            for (HostedRegion inner : InlinedWork.within(node(), attachment)) {
                inner.becomeOverdue();
            }
        }
    }

    private synchronized void becomeOverdue() {
        becomeHot();
        if (isWaiting()) {
            heat.waiveWait();
            attachment.invalidations().requestBatch();
        }
    }

    /** Whether compiled code may be running the region without its profile. */
    private boolean isWaiting() {
        return profiling != null && hook != null && state() instanceof Profiling && !interprets;
    }

    /** Has compiled code leave the entries to the profile. Returns false if the region has to wait for a later batch. */
    synchronized boolean joinBatch() {
        if (isWaiting() && heat.hasWaited()) {
            setCode(null, true);
        }
        return !isWaiting();
    }

    /** Time goes by, and the profile is not complete. */
    private void hurry() {
        if (heat.isOverdue() && isWaiting()) {
            attachment.invalidations().requestBatch();
        }
        if (node instanceof LoopNode && !requireNonNull(profiling).hasStarted && heat.isRefetchDue()) {
            // A loop that is running fetches its repeating node anew only when it asks for a compilation.
            LoopNode.reportLoopCount(requireNonNull(hook), TRIPS_OF_A_LONG_LOOP);
        }
    }

    private void lookAgain(Frame frame) {
        if (!budget.isSpent() && requireNonNull(profiling).isOutgrown(frame, heat.ticks()) && hook()) {
            budget.charge();
            restart();
        }
    }

    /** Starts to profile, from the next entry on. */
    private void restart() {
        boolean wasReplaced = replacement != null;
        profileAgain();
        profiling = isTerm() ? new TermProfiling(this, profiling, wasReplaced) : new CodeProfiling(this, profiling);
        heat.restart();
        isIdle = false;
        setCode(null, wasReplaced || attachment.counts());
        if (isWaiting()) {
            attachment.invalidations().addWaiting(this);
        }
    }

    private void submit(ProfilingRun complete) {
        HostedJob job;
        synchronized (this) {
            if (complete != profiling || !(state() instanceof Profiling)) {
                return;
            }
            endDetour();
            idle(ENTRIES_PER_LOOK);
            String objection = complete.objection();
            if (objection != null
                    && (isTerm() || !attachment.compiler().reporter.wantsRecords())) {
                rejected(complete.assumption, objection);
                unhook();
                return;
            }
            job = new HostedJob(this, complete, objection, budget.isLow());
            submitted(job);
        }
        attachment.compiler().submit(job);
        attachment.compiler().attend(job, job.node);
        run();
    }

    private void endDetour() {
        if (interprets && !attachment.counts()) {
            interprets = false;
            stillInterprets = false;
            attachment.invalidations().addFinished(requireNonNull(hook));
        }
        setCode(null, false);
    }

    /** Takes the job's outcome, if it has one. The optimizer's thread calls this too. */
    @Override
    public synchronized void run() {
        if (poll() == null) {
            return;
        }
        if (state() instanceof Unprofitable) {
            unhook();
        } else if (state() instanceof Profiling) {
            restart();
        } else {
            isIdle = false;
            setCode(null, true);
        }
    }

    private void install(Ready<Plan, Replacement> ready) {
        Replacement made = function.adopt(new Replacement(ready.product(), attachment.compiler(), this));
        installed(ready.job(), made);
        setCode(made, true);
        boolean tablesTellAll = isTerm() || ((HostedJob) ready.job()).restsOnTables();
        warmUp = new WarmUp(made.accounts, tablesTellAll && !attachment.counts());
        isIdle = false;
    }

    /** A trial has Graal compile the host's code too, and then all again. That is not worth it where the gain is beyond doubt. */
    private void warmUp() {
        if (warmUp instanceof WarmUp running && running.endsWithEntry()) {
            warmUp = null;
            setCode(replacement, false);
            if (running.hasShownGain()) {
                attachment.invalidations().noteGain();
            } else {
                function.startTrial();
            }
        }
    }

    @Override
    public synchronized void deoptimized(Replacement code, boolean isFailure) {
        attachment.compiler().meter.countDeoptimization();
        if (code == replacement && isFailure) {
            budget.charge();
            if (!function.countFailure() || budget.isSpent()) {
                giveUp();
            } else {
                restart();
            }
        }
    }

    /** A region that has other gains keeps those. */
    @Override
    public synchronized void unprofitable(Replacement code) {
        if (code == replacement
                && state() instanceof Optimized<Plan, Replacement> optimized
                && ((HostedJob) optimized.job()).restsOnTables()) {
            giveUp();
        }
    }

    synchronized void endTrial(boolean isSlower) {
        if (isSlower && hasProduct()) {
            giveUp();
        } else if (hook != null && (isWhole() || replacement != null)) {
            hook.invalidate();
        }
    }

    private void giveUp() {
        String reason = "its optimized code has not paid";
        if (attachment.compiler().reporter.wantsRecords()) {
            new Decisions(this).stays(reason, null);
        }
        budget.spendAll();
        rejected(Assumption.ALWAYS_VALID, reason);
        setCode(null, false);
        idle(ENTRIES_PER_LOOK);
        unhook();
    }

    /** A hook that does not count entries is of no more use. That of a body stays, to watch the tree. */
    private void unhook() {
        if (hook != null && node != null && (isTerm() || !attachment.counts())) {
            hook.remove();
            hook = null;
        }
    }

    private void setCode(@Nullable Replacement code, boolean inInterpreter) {
        if (code != replacement && replacement != null) {
            replacement.accounts.release();
            warmUp = null;
        }
        if (code != replacement || inInterpreter != interprets) {
            replacement = code;
            interprets = inInterpreter;
            stillInterprets = inInterpreter;
            requireNonNull(hook).invalidate();
        }
    }
}
