package dev.frugal.truffle.tier;

import com.oracle.truffle.api.Assumption;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Seek;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.body.Resume;
import dev.frugal.truffle.compile.DeoptimizationBudget;
import dev.frugal.truffle.compile.Policy;
import dev.frugal.truffle.compile.Region;
import dev.frugal.truffle.deopt.FrameState;
import dev.frugal.truffle.profile.Profile;
import dev.frugal.truffle.profile.ValueProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves the {@link BaselineRegion}s of one function through their states, on what the baseline and the optimizer report.
 * Decisions are made under this object's lock. Guest code never runs under it, and no thread waits under it for a job.
 */
final class Regions implements Body.Monitor {
    /**
     * The calls that a new body gets in the interpreter before Graal sees it. The root is hot by then, and would
     * otherwise be compiled again for each node that has yet to run, until Graal took that for a cycle and gave up.
     */
    private static final int TRIAL_CALLS = 8;

    private final Bodies bodies;
    private final Baseline baseline;
    private final Optimizer optimizer;
    private final Policy policy;
    private final Callees.Callee self;
    private final Profile profile;
    private final BaselineRegion whole = new BaselineRegion(0);
    private final List<BaselineRegion> all = new ArrayList<>();
    private final @Nullable BaselineRegion[] byHead;
    private final DeoptimizationBudget budget = new DeoptimizationBudget();
    private final Runnable reviewer = new Reviewer();

    private @Nullable Body baselineBody;
    private int calls;
    private int trialCalls;

    Regions(Bodies bodies, Script script) {
        this.bodies = bodies;
        baseline = bodies.baseline();
        optimizer = bodies.optimizer();
        policy = optimizer.compiler().policy;
        profile = new Profile(baseline.graph, optimizer.backend, optimizer.closures(), policy.threshold());
        self = new Callees.Callee(script, baseline, profile, new TripCounter());
        optimizer.dependencies.callees.add(self);
        byHead = new BaselineRegion[baseline.graph.blockCount()];
        byHead[0] = whole;
        all.add(whole);
    }

    synchronized Body baselineBody() {
        if (baselineBody == null) {
            baselineBody = bodies.profiling(profile, this);
        }
        return baselineBody;
    }

    synchronized @Nullable Body builtBaseline() {
        return baselineBody;
    }

    Body bodyForCall() {
        if (!optimizer.settings.adaptive()) {
            attend(submitAtFirstCall());
        }
        synchronized (this) {
            Body body = optimizedBody(0);
            if (body == null) {
                bodies.host().install(baselineBody(), Assumption.ALWAYS_VALID);
                return baselineBody();
            }
            if (++trialCalls >= Math.min(TRIAL_CALLS, policy.threshold())
                    && whole.state() instanceof Region.Optimized<Graph, Body> optimized) {
                bodies.host().install(body, optimized.job().assumption);
            }
            return body;
        }
    }

    private synchronized @Nullable BaselineJob submitAtFirstCall() {
        return whole.isProfiling() && whole.wasNeverInvalidated() ? submit(whole) : null;
    }

    /** The optimized body of the region at a block, if it has one. */
    synchronized @Nullable Body optimizedBody(int head) {
        BaselineRegion region = region(head);
        giveUpIfFailed(region);
        // With no checkpoint at its entry, an invalidated body would not notice by itself.
        if ((region.state() instanceof Region.Ready<Graph, Body> ready
                        && !ready.job().assumption.isValid())
                || (region.state() instanceof Region.Optimized<Graph, Body> built
                        && !built.job().assumption.isValid()
                        && !optimizer.backend.mayRedefine())) {
            region.invalidated();
            review();
        } else if (region.state() instanceof Region.Ready<Graph, Body> ready) {
            region.installed(ready.job(), bodies.optimized(ready.product(), ready.job().assumption, head));
        }
        return region.state() instanceof Region.Optimized<Graph, Body> optimized && !hasGivenUp()
                ? optimized.code()
                : null;
    }

    private synchronized void giveUpIfFailed(BaselineRegion region) {
        if (region.state() instanceof Region.Failed<Graph, Body> failed) {
            budget.spendAll();
            region.warmAgain();
            review();
            optimizer
                    .compiler()
                    .reporter
                    .failed(baseline.graph.name(), failed.cause(), !optimizer.backend.isThreadSafe());
        }
    }

    @Override
    public void called(Object[] arguments) {
        BaselineJob job = null;
        synchronized (this) {
            profile.recordCall(baseline.graph.params(), arguments);
            if (optimizer.backend.keeper() instanceof Keeper keeper) {
                baseline.calls.record(arguments, keeper, optimizer.meter().generation());
            }
            calls = Math.min(calls + 1, ValueProfile.STABLE_CALLS);
            if (whole.awaitsRepeats()) {
                await(whole, baseline.calls.repeats() > 0);
                job = whole.isProfiling() ? submit(whole) : null;
            } else if (whole.tick(policy.threshold())
                    && calls >= Math.min(ValueProfile.STABLE_CALLS, policy.threshold())
                    && whole.isDue(policy)) {
                job = submit(whole);
            }
        }
        attend(job);
        if (job != null) {
            giveUpIfFailed(whole);
        }
    }

    @Override
    public synchronized boolean entering(int block, boolean alongBackEdge) {
        // Most reports are further trips of a known loop. A cold JVM runs them, so they only count.
        BaselineRegion loop = alongBackEdge ? byHead[block] : null;
        if (loop == null) {
            enter(block);
            if (!baseline.graph.isCycleHead(block)) {
                baselineBody().watch(block, false);
                return false;
            }
            if (!alongBackEdge) {
                profile.countTrip(block, false);
                return false;
            }
            loop = region(block);
        }
        profile.countTrip(block, true);
        if (loop.awaitsRepeats()) {
            await(loop, profile.longestRun(block) >= Seek.LEAST_TRIPS);
        }
        long threshold = policy.threshold();
        whole.tick(threshold);
        return loop.tick(threshold) ? loop.isDue(policy) : !loop.isProfiling();
    }

    /** Once the evidence has come, the function's regions are looked at again. */
    private void await(BaselineRegion waiting, boolean hasCome) {
        if (waiting.endsWait(hasCome)) {
            for (BaselineRegion region : all) {
                if (hasCome && (region == whole || waiting != whole)) {
                    region.typesChanged();
                }
            }
            review();
        }
    }

    @Override
    public @Nullable Resume offer(int block, Object[] values) {
        BaselineJob job = null;
        synchronized (this) {
            if (region(block).isProfiling()) {
                profile.recordEntry(block, baseline.liveAt(block, 0), values);
                job = submit(region(block));
            }
        }
        attend(job);
        return optimizedBody(block) == null
                ? null
                : new Resume(Resume.Reason.HOT, baseline.frameState(block, 0, null).id, values, null);
    }

    @Override
    public synchronized void widened() {
        for (BaselineRegion region : all) {
            region.typesChanged();
        }
        renewProfile();
    }

    synchronized void enter(int block) {
        if (profile.enter(block) && (all.size() > 1 || !whole.isProfiling())) {
            review();
        }
    }

    /** Gives up the body that has made a request. Other activations of a body that is already gone say nothing new. */
    synchronized void discard(Resume resume, FrameState frameState) {
        for (BaselineRegion region : all) {
            if (region.state() instanceof Region.Optimized<Graph, Body> optimized
                    && optimized.code() == resume.culprit) {
                if (resume.reason == Resume.Reason.GUARD_FAILED) {
                    profile.recordFailure(frameState, resume.values);
                    budget.charge();
                    region.warmAgain();
                } else {
                    region.invalidated();
                }
                if (region == whole) {
                    trialCalls = 0;
                    bodies.host().install(null, Assumption.ALWAYS_VALID);
                }
                renewProfile();
                return;
            }
        }
    }

    private void renewProfile() {
        if (profile.renew()) {
            baselineBody().recompile();
        }
        review();
    }

    private BaselineRegion region(int head) {
        BaselineRegion region = byHead[head];
        if (region == null) {
            region = new BaselineRegion(head);
            byHead[head] = region;
            all.add(region);
        }
        return region;
    }

    /** Only the program's threads may ask. */
    private boolean hasGivenUp() {
        if (!budget.isSpent() && !optimizer.isOn()) {
            budget.spendAll();
            review();
        }
        return budget.isSpent();
    }

    private @Nullable BaselineJob submit(BaselineRegion region) {
        if (hasGivenUp()) {
            return null;
        }
        boolean speculates = optimizer.settings.adaptive() && !budget.isLow();
        BaselineJob job = new BaselineJob(
                bodies,
                self.script(),
                region.head,
                speculates ? profile : null,
                policy.isForced() || holdsOptimizedLoop(region),
                reviewer);
        optimizer.compiler().submit(job);
        region.enqueue(job);
        review();
        return job;
    }

    private void attend(@Nullable BaselineJob job) {
        if (job != null) {
            optimizer.compiler().attend(job, baselineBody);
            review();
        }
    }

    /** Makes every transition that is due, and has the baseline watch what it needs to. Any thread may call this. */
    private synchronized void review() {
        for (BaselineRegion region : all) {
            if (region.collect()
                    && region == whole
                    && (region.hasProduct() || region.state() instanceof Region.Failed)) {
                bodies.host().install(null, Assumption.ALWAYS_VALID);
            }
        }
        for (BaselineRegion region : all) {
            if (region.state() instanceof Region.Unprofitable<Graph, Body> verdict) {
                if (!verdict.assumption().isValid()) {
                    region.invalidated();
                } else if (region.hasOutgrownVerdict(profile) || holdsOptimizedLoop(region)) {
                    region.warmAgain();
                }
            }
            if (baselineBody != null) {
                baselineBody.watch(region.head, needsWatching(region));
            }
        }
    }

    private boolean needsWatching(BaselineRegion region) {
        if (budget.isSpent() || region == whole) {
            // The verdict may be to wait for repeats, and to start watching again would invalidate compiled code.
            boolean isQueued = region.state() instanceof Region.Queued;
            return !budget.isSpent() && (region.isProfiling() || isQueued || region.awaitsRepeats());
        }
        return region.hasProduct()
                ? !liesInQueuedRegion(region)
                : region.isProfiling() || region.awaitsRepeats() || region.state() instanceof Region.Failed;
    }

    /** Going from the baseline into a loop's own body is slow, so a region around such a loop has to be optimized too. */
    private boolean holdsOptimizedLoop(BaselineRegion region) {
        for (BaselineRegion loop : all) {
            if (loop != region
                    && loop.hasProduct()
                    && baseline.region(region.head).get(loop.head)) {
                return true;
            }
        }
        return false;
    }

    /** For the same reason, a loop that is entered often stays in the baseline until the region around it is done. */
    private boolean liesInQueuedRegion(BaselineRegion loop) {
        for (BaselineRegion region : all) {
            if (region.state() instanceof Region.Queued
                    && baseline.region(region.head).get(loop.head)) {
                return true;
            }
        }
        return false;
    }

    private final class TripCounter implements DoubleSupplier {
        @Override
        public double getAsDouble() {
            return baselineBody instanceof Body body ? body.tripsPerRun() : 0;
        }
    }

    private final class Reviewer implements Runnable {
        @Override
        public void run() {
            review();
        }
    }
}
