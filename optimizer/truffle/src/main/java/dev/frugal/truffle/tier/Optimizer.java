package dev.frugal.truffle.tier;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Op;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.Meter;
import dev.frugal.truffle.closure.Closures;
import dev.frugal.truffle.gain.Prospect;
import dev.frugal.truffle.gain.Survey;
import dev.frugal.truffle.trace.Tools;
import java.util.BitSet;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Does the jobs of one program, one at a time: on a thread of its own if the backend allows that. */
public final class Optimizer {
    /** A backend that has tiers of its own, and shares only the thread, the policy and the reports. */
    public interface Client {
        void servedBy(Optimizer optimizer);
    }

    final Backend backend;
    final Settings settings;
    final Policy policy;
    final Reporter reporter;
    private final Meter meter;
    final Dependencies dependencies;
    private final Closures closures;
    private final Tools tools;
    private @Nullable Worker worker;
    private @Nullable PassRunner passes;
    private volatile boolean stopped;

    /** Held while a job runs. */
    private final Object turn = new Object();

    public Optimizer(Backend backend, Settings settings, Consumer<String> log, @Nullable Observer observer) {
        this.backend = backend;
        this.settings = settings;
        reporter = new Reporter(settings, log, observer);
        boolean watched = observer != null && observer.wantsCounts();
        meter = new Meter(settings.stats() || watched, watched && observer != null && observer.wantsDetail());
        closures = new Closures(backend);
        dependencies = new Dependencies(backend, closures);
        tools = new Tools(new Outdater());
        boolean repeatable = settings.stats() || settings.remarks() || observer != null || settings.failGuardsAt() != 0;
        policy = new Policy(settings, repeatable || !settings.adaptive() || !backend.isThreadSafe());
        if (backend instanceof Client client) {
            client.servedBy(this);
        }
    }

    public Policy policy() {
        return policy;
    }

    public Reporter reporter() {
        return reporter;
    }

    public Meter meter() {
        return meter;
    }

    public Backend backend() {
        return backend;
    }

    public Tools tools() {
        return tools;
    }

    private final class Outdater implements Runnable {
        @Override
        public void run() {
            dependencies.redefinedAll(true);
        }
    }

    /** The node of an operation of the language, or of one on closures. */
    public ValueNode node(Op op, ValueNode[] operands) {
        return closures.node(op, operands) instanceof ValueNode shared ? shared : backend.node(op, operands);
    }

    /** Without redefinition a language has no other guards, and its statistics are to count the code that {@code opt} writes. */
    boolean pollsInLoops() {
        return backend.mayRedefine() || !settings.stats();
    }

    public Closures closures() {
        return closures;
    }

    public void invalidate(String function) {
        dependencies.redefined(function);
    }

    public void invalidate() {
        dependencies.redefinedAll(!backend.mayOptimize());
    }

    public void expectForeignValues(long kinds) {
        if (dependencies.foreignKinds() != kinds) {
            dependencies.expectForeignValues(kinds);
        }
    }

    public synchronized void stop() {
        stopped = true;
        dependencies.cancel();
        if (worker != null) {
            worker.stop();
        }
    }

    boolean isOn() {
        return !settings.passes().equals("none") && backend.mayOptimize();
    }

    public synchronized Worker worker() {
        if (worker == null) {
            worker = new Worker(meter.optimizerNanos);
        }
        return worker;
    }

    /** Starts a job. The program's thread has to call {@link #attend} next, unless the policy never waits. */
    void submit(Job job) {
        if (backend.isThreadSafe()) {
            ClassLoader plugins = Thread.currentThread().getContextClassLoader();
            worker().submit(() -> {
                Thread.currentThread().setContextClassLoader(plugins);
                run(job);
            });
        }
    }

    /** Waits for a job for as long as the policy says, and reports on it. Cancelling the context ends the wait and the job. */
    void attend(Job job, @Nullable Node location) {
        if (!backend.isThreadSafe()) {
            run(job);
        } else if (policy.nanosToWait() > 0) {
            long start = System.nanoTime();
            boolean returned = false;
            try {
                TruffleSafepoint.setBlockedThreadInterruptible(location, job::await, policy.nanosToWait());
                returned = true;
            } finally {
                policy.waited(System.nanoTime() - start);
                if (!returned && job.outcome() == null) {
                    job.premise.invalidate();
                }
            }
        }
        if (policy.waits() && job.outcome() instanceof Outcome outcome) {
            reporter.report(job, outcome);
        }
    }

    private void run(Job job) {
        Outcome outcome;
        synchronized (turn) {
            long start = System.nanoTime();
            try {
                Semantics semantics = dependencies.begin(job);
                outcome = stopped || tools.areAttached() ? new Outcome.Abandoned() : examine(job, semantics);
                dependencies.end(true);
            } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError failure) {
                dependencies.end(false);
                outcome = isPassing(failure) ? new Outcome.Abandoned() : new Outcome.Failure(failure);
            }
            meter.optimizerNanos.addAndGet(System.nanoTime() - start);
        }
        if (outcome instanceof Outcome.Product) {
            meter.tierUps.incrementAndGet();
        }
        job.finish(outcome);
    }

    private static boolean isPassing(Throwable failure) {
        return failure instanceof CancellationException || failure.getCause() instanceof CancellationException;
    }

    private Outcome examine(Job job, Semantics semantics) {
        dependencies.poll();
        BitSet unseen = new BitSet();
        if (job.profile != null) {
            unseen.or(job.baseline.region(job.head));
            unseen.andNot(job.profile.entered());
        }
        Prospect prospect = Prospect.UNKNOWN;
        if (job.profile != null && settings.passes().equals("default")) {
            Prospect.Gain wanted = job.aim == Job.Aim.COSTLY_WORK ? Prospect.Gain.COSTLY : Prospect.Gain.SLIGHT;
            prospect = Survey.of(
                    ProfiledFunction.of(job.baseline, job.profile, dependencies), job.head, semantics, wanted);
        }
        if (prospect.gain() == Prospect.Gain.NONE && job.aim != Job.Aim.REGARDLESS) {
            return new Outcome.NoGain(Outcome.Reason.NOTHING_COSTLY, unseen);
        }
        if (prospect.gain() == Prospect.Gain.SLIGHT && job.aim == Job.Aim.COSTLY_WORK) {
            return new Outcome.NoGain(Outcome.Reason.TOO_SLIGHT, unseen);
        }
        if (passes == null) {
            passes = new PassRunner(this);
        }
        Outcome product =
                passes.run(job, prospect.gain() == Prospect.Gain.NONE ? Prospect.UNKNOWN : prospect, semantics);
        if (settings.remarks() && job.record != null) {
            job.findings = job.record.findings();
        }
        return product != null ? product : new Outcome.NoGain(Outcome.Reason.PASSES_IN_VAIN, unseen);
    }
}
