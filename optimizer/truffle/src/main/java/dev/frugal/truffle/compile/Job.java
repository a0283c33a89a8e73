package dev.frugal.truffle.compile;

import com.oracle.truffle.api.Assumption;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Webs;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.pass.Optimization;
import dev.frugal.pass.Pipeline;
import dev.frugal.pass.Remark;
import dev.frugal.report.Finding;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.keep.KeptResults;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One request to optimize a region. A subclass knows how the region becomes a graph. */
public abstract class Job<P> {
    /** Holds until something that the job has relied on changes, or the job is cancelled. */
    public final Assumption assumption;

    /** Runs when the job has its outcome. */
    public final Runnable listener;

    protected final Compiler compiler;

    /** Both are set before the outcome, and only if passes have run and someone asked for a report. */
    private Observer.@Nullable TierUp record;

    private List<Finding> findings = List.of();
    private @Nullable Outcome<P> outcome;

    protected Job(Compiler compiler, Assumption assumption, Runnable listener) {
        this.compiler = compiler;
        this.assumption = assumption;
        this.listener = listener;
    }

    /** Runs on the optimizer's thread, if there is one. */
    protected abstract Outcome<P> compile();

    /** Tells of the outcome, ahead of the passes' own remarks. It is called only if someone asked for a report. */
    protected abstract void explain(Outcome<P> outcome);

    protected abstract Script script();

    /** The region's place in the source. */
    protected abstract Site site();

    protected abstract boolean isWholeFunction();

    /** Null if the pipeline's output does not pay. */
    protected final @Nullable Graph optimize(
            Pipeline pipeline,
            Graph input,
            Semantics semantics,
            List<Observer.Speculation> speculations,
            Predicate<Graph> pays) {
        Optimization stages =
                compiler.reporter.wantsRecords() ? pipeline.record(input, semantics, script().text()) : null;
        Graph output = IdleSteps.remove(stages != null ? stages.output() : pipeline.run(input, semantics), semantics);
        boolean isKept = pays.test(output);
        if (stages != null) {
            record(isKept ? stages : undone(stages), semantics, isKept ? speculations : List.of());
        }
        return isKept ? output : null;
    }

    protected final void record(Optimization stages, Semantics semantics, List<Observer.Speculation> speculations) {
        record = new Observer.TierUp(script(), isWholeFunction() ? Site.NONE : site(), speculations, stages, semantics);
        findings = record.findings();
    }

    protected final boolean hasRecord() {
        return record != null;
    }

    /** Of a result that is thrown away, only what stood in the passes' way remains true. */
    private Optimization undone(Optimization stages) {
        List<Remark> remarks = new ArrayList<>(stages.remarks());
        remarks.removeIf(remark -> remark.kind() != Remark.Kind.BLOCKED);
        remarks.add(Reporter.decision(
                Remark.Kind.NOTE, site(), "the passes remove no costly work, so the code stays as it is"));
        return new Optimization(
                stages.input(), List.of(new Optimization.Stage(Reporter.TIER, stages.input(), remarks)));
    }

    /** The last steps before what the passes have made of a graph becomes nodes. */
    protected static Graph forExecution(Graph input, Graph output, Semantics semantics) {
        return KeptResults.soften(input, Webs.split(HeadTests.restore(output)), semantics);
    }

    /** Null until the job is finished. */
    public final synchronized @Nullable Outcome<P> outcome() {
        return outcome;
    }

    final void finish(Outcome<P> result) {
        synchronized (this) {
            outcome = result;
            notifyAll();
        }
        listener.run();
    }

    /** Waits until the job is finished, or for the given time. */
    final synchronized void await(long nanos) throws InterruptedException {
        long start = System.nanoTime();
        for (long left = nanos; outcome == null && left > 0; left = nanos - (System.nanoTime() - start)) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
    }

    final void report() {
        if (compiler.reporter.wantsRecords() && outcome() instanceof Outcome<P> result) {
            explain(result);
            if (record != null) {
                compiler.reporter.report(record, findings);
                record = null;
            }
        }
    }
}
