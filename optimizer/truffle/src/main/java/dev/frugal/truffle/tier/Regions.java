package dev.frugal.truffle.tier;

import com.oracle.truffle.api.Assumption;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.body.Resume;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves the {@link Region}s of one function through their states, on what the baseline and the optimizer report.
 * Decisions are made under this object's lock. Guest code never runs under it, and no thread waits under it for a job.
 */
final class Regions implements Body.Monitor {
    /**
     * The calls that a new body gets in the interpreter before Graal sees it. The root is hot by then, and would
     * otherwise be compiled again for each node that has yet to run, until Graal took that for a cycle and gave up.
     */
    private static final int TRIAL_CALLS = 8;

    private static final int FAILURES_BEFORE_NO_GUESSES = 8;
    private static final int FAILURES_BEFORE_NO_PASSES = 12;

    private enum Trust {
        GUESSING,
        /** Optimized without a profile, and so without guards. */
        NOT_GUESSING,
        GIVEN_UP
    }

    private final Bodies bodies;
    private final Baseline baseline;
    private final Optimizer optimizer;
    private final Policy policy;
    private final Callees.Callee self;
    private final Profile profile;
    private final Region whole = new Region(0);
    private final List<Region> all = new ArrayList<>();
    private final @Nullable Region[] byHead;
    private final Runnable reviewer = new Reviewer();

    /** Set while a slight gain is put off. The worker holds it weakly. */
    private @Nullable Runnable deferred;

    private @Nullable Body baselineBody;
    private int calls;
    private int trialCalls;
    private int failedGuards;
    private Trust trust;

    Regions(Bodies bodies, Script script) {
        this.bodies = bodies;
        baseline = bodies.baseline();
        optimizer = bodies.optimizer();
        policy = optimizer.policy;
        trust = optimizer.settings.adaptive() ? Trust.GUESSING : Trust.NOT_GUESSING;
        profile = new Profile(baseline, optimizer.backend, optimizer.closures(), (int) policy.threshold());
        self = new Callees.Callee(script, baseline, profile, new TripCounter());
        optimizer.dependencies.callees.add(self);
        byHead = new Region[baseline.graph.blockCount()];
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
                    && whole.state() instanceof Region.Optimized optimized) {
                bodies.host().install(body, optimized.job().premise);
            }
            return body;
        }
    }

    private synchronized @Nullable Job submitAtFirstCall() {
        return whole.state() instanceof Region.Warming && whole.wasNeverOutdated() ? submit(whole) : null;
    }

    /** The optimized body of the region at a block, if it has one. */
    synchronized @Nullable Body optimizedBody(int head) {
        Region region = region(head);
        giveUpIfFailed(region);
        // With no checkpoint at its entry, an outdated body would not notice by itself.
        if ((region.state() instanceof Region.Ready ready
                        && !ready.job().premise.isValid())
                || (region.state() instanceof Region.Optimized built
                        && !built.job().premise.isValid()
                        && !optimizer.backend.mayRedefine())) {
            region.outdated();
            review();
        } else if (region.state() instanceof Region.Ready ready) {
            region.built(ready.job(), bodies.optimized(ready.graph(), ready.job().premise, head == 0));
        }
        return region.state() instanceof Region.Optimized optimized && !hasGivenUp() ? optimized.body() : null;
    }

    private synchronized void giveUpIfFailed(Region region) {
        if (region.state() instanceof Region.Failed failed) {
            trust = Trust.GIVEN_UP;
            region.warmAgain();
            review();
            optimizer.reporter.failed(baseline.graph.name(), failed.cause(), !optimizer.backend.isThreadSafe());
        }
    }

    @Override
    public void called(Object[] arguments) {
        Job job = null;
        synchronized (this) {
            profile.recordCall(baseline.graph.params(), arguments);
            calls = Math.min(calls + 1, ValueProfile.STABLE_CALLS);
            if (whole.tick(policy.threshold())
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
        Region loop = alongBackEdge ? byHead[block] : null;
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
        long threshold = policy.threshold();
        whole.tick(threshold);
        return loop.tick(threshold) ? loop.isDue(policy) : !(loop.state() instanceof Region.Warming);
    }

    @Override
    public @Nullable Resume offer(int block, Object[] values) {
        Job job = null;
        synchronized (this) {
            if (region(block).state() instanceof Region.Warming) {
                profile.recordEntry(block, baseline.liveAt(block, 0), values);
                job = submit(region(block));
            }
        }
        attend(job);
        return optimizedBody(block) == null
                ? null
                : new Resume(Resume.Reason.HOT, baseline.point(block, 0, null).id, values, null);
    }

    @Override
    public synchronized void widened() {
        for (Region region : all) {
            region.typesChanged();
        }
        sampleAgain();
    }

    synchronized void enter(int block) {
        if (profile.enter(block) && (all.size() > 1 || !(whole.state() instanceof Region.Warming))) {
            review();
        }
    }

    /** Gives up the body that has made a request. Other activations of a body that is already gone say nothing new. */
    synchronized void discard(Resume resume, Point point) {
        for (Region region : all) {
            if (region.state() instanceof Region.Optimized optimized && optimized.body() == resume.culprit) {
                if (resume.reason == Resume.Reason.GUARD_FAILED) {
                    profile.recordFailure(point, resume.values);
                    distrust();
                    region.warmAgain();
                } else {
                    region.outdated();
                }
                if (region == whole) {
                    trialCalls = 0;
                    bodies.host().install(null, Assumption.ALWAYS_VALID);
                }
                sampleAgain();
                return;
            }
        }
    }

    private void sampleAgain() {
        if (profile.renew()) {
            baselineBody().recompile();
        }
        review();
    }

    private Region region(int head) {
        Region region = byHead[head];
        if (region == null) {
            region = new Region(head);
            byHead[head] = region;
            all.add(region);
        }
        return region;
    }

    private void distrust() {
        if (++failedGuards >= FAILURES_BEFORE_NO_PASSES) {
            trust = Trust.GIVEN_UP;
        } else if (failedGuards >= FAILURES_BEFORE_NO_GUESSES && trust == Trust.GUESSING) {
            trust = Trust.NOT_GUESSING;
        }
    }

    /** Only the program's threads may ask. */
    private boolean hasGivenUp() {
        if (trust != Trust.GIVEN_UP && !optimizer.isOn()) {
            trust = Trust.GIVEN_UP;
            review();
        }
        return trust == Trust.GIVEN_UP;
    }

    private @Nullable Job submit(Region region) {
        return hasGivenUp() ? null : enqueue(region);
    }

    private Job enqueue(Region region) {
        Job job = new Job(
                baseline, self.script(), region.head, trust == Trust.GUESSING ? profile : null, aim(region), reviewer);
        optimizer.submit(job);
        region.submitted(job);
        review();
        return job;
    }

    private Job.Aim aim(Region region) {
        if (!optimizer.settings.adaptive() || !Policy.isPreset(optimizer.settings) || holdsOptimizedLoop(region)) {
            return Job.Aim.REGARDLESS;
        }
        return region.gainIsSlight() ? Job.Aim.ANY_GAIN : Job.Aim.COSTLY_WORK;
    }

    private void attend(@Nullable Job job) {
        if (job != null) {
            optimizer.attend(job, baselineBody);
            review();
        }
    }

    /** Makes every transition that is due, and has the baseline watch what it needs to. Any thread may call this. */
    private synchronized void review() {
        for (Region region : all) {
            if (region.state() instanceof Region.Queued queued && queued.job().outcome() instanceof Outcome outcome) {
                finish(region, queued.job(), outcome);
            }
        }
        for (Region region : all) {
            if (region.state() instanceof Region.Plain plain) {
                if (!plain.job().premise.isValid()) {
                    region.outdated();
                } else if (region.hasOutgrown(plain.verdict(), profile) || holdsOptimizedLoop(region)) {
                    region.warmAgain();
                }
            }
            if (baselineBody != null) {
                baselineBody.watch(region.head, needsWatching(region));
            }
        }
    }

    private void finish(Region region, Job job, Outcome outcome) {
        region.finished(job, outcome);
        if (region.state() instanceof Region.Plain && region.gainIsSlight()) {
            if (policy.waits()) {
                region.warmOn();
            } else if (region == whole) {
                deferred = this::pursueSlightGain;
                optimizer.worker().defer(deferred);
            }
        } else if (region == whole && (region.hasProduct() || region.state() instanceof Region.Failed)) {
            bodies.host().install(null, Assumption.ALWAYS_VALID);
        }
    }

    private synchronized void pursueSlightGain() {
        if (whole.state() instanceof Region.Plain && whole.gainIsSlight() && trust != Trust.GIVEN_UP) {
            enqueue(whole);
        }
    }

    private boolean needsWatching(Region region) {
        if (trust == Trust.GIVEN_UP || region == whole) {
            return trust != Trust.GIVEN_UP && region.state() instanceof Region.Warming;
        }
        return region.hasProduct()
                ? !liesInQueuedRegion(region)
                : region.state() instanceof Region.Warming || region.state() instanceof Region.Failed;
    }

    /** Going from the baseline into a loop's own body is slow, so a region around such a loop has to be optimized too. */
    private boolean holdsOptimizedLoop(Region region) {
        for (Region loop : all) {
            if (loop != region
                    && loop.hasProduct()
                    && baseline.region(region.head).get(loop.head)) {
                return true;
            }
        }
        return false;
    }

    /** For the same reason, a loop that is entered often stays in the baseline until the region around it is done. */
    private boolean liesInQueuedRegion(Region loop) {
        for (Region region : all) {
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
