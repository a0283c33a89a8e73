package dev.frugal.truffle.tier;

import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Webs;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.pass.Catalog;
import dev.frugal.pass.Optimization;
import dev.frugal.pass.Pipeline;
import dev.frugal.pass.Remark;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.gain.ExpectedCost;
import dev.frugal.truffle.gain.Prospect;
import dev.frugal.truffle.keep.KeptResults;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the pipeline on a region, and judges the result. No pass is loaded until this class is. */
final class PassRunner {
    private final Optimizer optimizer;
    private final Backend backend;
    private final Dependencies dependencies;
    private final Pipeline pipeline;
    private final boolean keepsRecords;

    PassRunner(Optimizer optimizer) {
        this.optimizer = optimizer;
        dependencies = optimizer.dependencies;
        backend = optimizer.backend;
        keepsRecords = optimizer.reporter.wantsRecords();
        pipeline = Catalog.load().pipeline(optimizer.settings.passes());
    }

    /** Returns null if the passes gain nothing. */
    Outcome.@Nullable Product run(Job job, Prospect prospect, Semantics semantics) {
        Speculator.Result speculated =
                new Speculator(job.baseline, job.profile, optimizer, semantics, job.head, prospect.barrenLoops()).run();
        Graph input = job.head == 0 ? speculated.graph() : withOwnership(speculated.graph(), job, semantics);
        Optimization record = keepsRecords ? pipeline.record(input, semantics, job.script.text()) : null;
        Graph output = IdleSteps.remove(record != null ? record.output() : pipeline.run(input, semantics), semantics);
        boolean gains = job.aim == Job.Aim.REGARDLESS
                || new ExpectedCost(input, semantics, prospect.leastCost()).fallsIn(output);
        if (record != null) {
            job.record = new Observer.TierUp(
                    job.script,
                    job.head == 0 ? Site.NONE : job.baseline.site(job.head),
                    gains ? speculated.speculations() : List.of(),
                    gains ? record : undone(record, job.baseline.site(job.head)),
                    semantics);
        }
        if (!gains) {
            return null;
        }
        Graph finished = Webs.split(HeadTests.restore(backend.finish(Ownership.erase(output))));
        return new Outcome.Product(KeptResults.soften(input, finished, semantics));
    }

    /** The count is read again afterwards. Any later redefinition that matters outdates the job. */
    private Graph withOwnership(Graph loop, Job job, Semantics semantics) {
        if (dependencies.redefinitions() != job.baseline.redefinitions) {
            return loop;
        }
        Graph declared = Ownership.declare(loop, job.baseline, job.head, semantics);
        return dependencies.redefinitions() == job.baseline.redefinitions ? declared : loop;
    }

    /** Of a result that is thrown away, only what stood in the passes' way remains true. */
    private static Optimization undone(Optimization record, Site site) {
        List<Remark> obstacles = record.remarks().stream()
                .filter(remark -> remark.kind() == Remark.Kind.BLOCKED)
                .toList();
        Remark verdict = new Remark(
                Reporter.TIER, Remark.Kind.NOTE, site, "the passes remove no costly work, so the code stays as it is");
        return new Optimization(
                record.input(),
                List.of(new Optimization.Stage(
                        Reporter.TIER,
                        record.input(),
                        Stream.concat(obstacles.stream(), Stream.of(verdict)).toList())));
    }
}
