package dev.frugal.truffle.compile;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.catalog.Catalog;
import dev.frugal.pass.Pipeline;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.body.Meter;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Does the jobs of one program, one at a time: on a thread of its own if the language allows that. */
public final class Compiler {
    public final Settings settings;
    public final Policy policy;
    public final Reporter reporter;
    public final Meter meter;
    private final boolean hasThread;
    private final Worker worker = new Worker();

    /** Held while a job runs. */
    private final Object turn = new Object();

    private @Nullable Pipeline pipeline;
    private volatile @Nullable Job<?> running;
    private volatile boolean isStopped;

    /** It reports to the {@link Observer} that is bound now. Warnings and remarks go to the log, a line at a time. */
    public Compiler(Settings settings, Consumer<String> log, boolean hasThread) {
        this.settings = settings;
        this.hasThread = hasThread;
        Observer observer = Observer.CURRENT.isBound() ? Observer.CURRENT.get() : null;
        reporter = new Reporter(settings, log, observer);
        boolean counts = observer != null && observer.wantsCounts();
        meter = new Meter(settings.stats() || counts);
        policy = new Policy(settings, !hasThread || (observer != null && observer.wantsRepeatableRuns()));
        if (observer != null) {
            observer.attached(meter);
        }
    }

    /** No pass is loaded until a job asks for this. */
    public Pipeline pipeline() {
        if (pipeline == null) {
            pipeline = Catalog.load().pipeline(settings.passes());
            // A loop whose results are reused does not run, and so neither would the checks within it.
            pipeline = settings.check() ? pipeline.without("once") : pipeline;
        }
        return pipeline;
    }

    /** Starts a job. The program's thread has to call {@link #attend} next, with no lock held. */
    public void submit(Job<?> job) {
        meter.jobSubmitted();
        if (hasThread) {
            worker.submit(new Submission(job, Thread.currentThread().getContextClassLoader()));
        }
    }

    private final class Submission implements Runnable {
        private final Job<?> job;
        private final @Nullable ClassLoader plugins;

        Submission(Job<?> job, @Nullable ClassLoader plugins) {
            this.job = job;
            this.plugins = plugins;
        }

        @Override
        public void run() {
            Thread.currentThread().setContextClassLoader(plugins);
            execute(job);
        }
    }

    /** Waits for a job for as long as the policy says, and reports on it. Cancelling the context ends the wait and the job. */
    public void attend(Job<?> job, @Nullable Node location) {
        if (!hasThread) {
            execute(job);
        } else if (policy.nanosToWait() > 0) {
            long start = System.nanoTime();
            boolean returned = false;
            try {
                TruffleSafepoint.setBlockedThreadInterruptible(location, job::await, policy.nanosToWait());
                returned = true;
            } finally {
                policy.waited(System.nanoTime() - start);
                if (!returned && job.outcome() == null) {
                    job.assumption.invalidate();
                }
            }
        }
        if (policy.isRepeatable()) {
            job.report();
        }
    }

    private <P> void execute(Job<P> job) {
        Outcome<P> outcome;
        synchronized (turn) {
            long start = System.nanoTime();
            running = job;
            try {
                outcome = isStopped ? new Outcome.Abandoned<>() : job.compile();
            } catch (RuntimeException | Error failure) {
                boolean isMoot = !job.assumption.isValid()
                        || failure instanceof CancellationException
                        || failure.getCause() instanceof CancellationException;
                outcome = isMoot ? new Outcome.Abandoned<>() : new Outcome.Failure<>(failure);
            }
            running = null;
            meter.countJob(System.nanoTime() - start, outcome instanceof Outcome.Product);
        }
        job.finish(outcome);
        meter.jobFinished();
    }

    /** Ends the job that is running at its next poll, and abandons all later ones. */
    public void stop() {
        isStopped = true;
        if (running instanceof Job<?> job) {
            job.assumption.invalidate();
        }
        worker.stop();
    }
}
