package dev.frugal.truffle.tier;

import com.oracle.truffle.api.Assumption;
import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.pass.Remark;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.compile.Job;
import dev.frugal.truffle.compile.Outcome;
import dev.frugal.truffle.compile.Reporter;
import dev.frugal.truffle.profile.Profile;
import dev.frugal.truffle.profitability.EffectfulCalls;
import dev.frugal.truffle.profitability.Effort;
import dev.frugal.truffle.profitability.ExpectedCost;
import dev.frugal.truffle.profitability.Profitability;
import dev.frugal.truffle.profitability.Prospect;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Optimizes a region of a baseline. */
final class BaselineJob extends Job<Graph> {
    final Baseline baseline;

    /** The region's blocks that had not run when the job looked. */
    final BitSet unseen = new BitSet();

    /** Whether the verdict would be another if the function's calls began to repeat, or the loop's search got long. */
    volatile boolean awaitsRepeats;

    private final Optimizer optimizer;
    private final Script script;
    private final int head;
    private final @Nullable Profile profile;
    private final boolean isForced;

    /** A call that nothing can be moved or kept across. It is looked for only if there is to be a report. */
    private @Nullable String obstacle;

    /**
     * @param profile null if there is to be no speculation
     * @param isForced whether the result is kept, whatever it gains
     * @param listener also runs when a redefinition invalidates the job
     */
    BaselineJob(
            Bodies bodies, Script script, int head, @Nullable Profile profile, boolean isForced, Runnable listener) {
        super(bodies.optimizer().compiler(), Assumption.create("function definitions"), listener);
        optimizer = bodies.optimizer();
        baseline = bodies.baseline();
        this.script = script;
        this.head = head;
        this.profile = profile;
        this.isForced = isForced;
    }

    @Override
    protected Outcome<Graph> compile() {
        Semantics semantics = optimizer.dependencies.begin(this);
        boolean isComplete = false;
        try {
            Outcome<Graph> outcome = optimizer.tools().areAttached() ? new Outcome.Abandoned<>() : examine(semantics);
            isComplete = true;
            return outcome;
        } finally {
            optimizer.dependencies.end(isComplete);
        }
    }

    private Outcome<Graph> examine(Semantics semantics) {
        optimizer.dependencies.poll();
        Prospect prospect = Prospect.UNKNOWN;
        boolean wantsTable = false;
        if (profile != null) {
            unseen.or(baseline.region(head));
            unseen.andNot(profile.entered());
            ProfiledFunction evidence = ProfiledFunction.of(baseline, profile, optimizer.dependencies);
            if (compiler.reporter.wantsRecords()) {
                obstacle = EffectfulCalls.first(evidence, head, semantics, script.text());
            }
            if (compiler.policy.weighsProfit()) {
                prospect = Profitability.of(evidence, head, semantics);
                awaitsRepeats = prospect.isShortSearch();
            }
            wantsTable = head == 0
                    && semantics.keepsTables()
                    && evidence.mayGainByTables(0)
                    && wantsTable(evidence, semantics);
        }
        if (prospect.isWorthwhile() || wantsTable) {
            return runPasses(prospect, semantics);
        }
        return isForced ? runPasses(Prospect.UNKNOWN, semantics) : new Outcome.NoGain<>(Outcome.NoGain.NOTHING_COSTLY);
    }

    private boolean wantsTable(ProfiledFunction evidence, Semantics semantics) {
        int repeats = baseline.calls.repeats();
        if (repeats == 0 && baseline.calls.isComplete()) {
            return false;
        }
        Effort effort = new Effort(evidence, baseline.lowered, optimizer.dependencies, semantics.dialect());
        awaitsRepeats = effort.mayPay() && repeats == 0;
        if (!effort.mayPay() || repeats == 0 || !effort.isLikelyPure(semantics)) {
            return false;
        }
        baseline.calls.costs(effort.price());
        optimizer.dependencies.expectRepeats(repeats);
        return true;
    }

    private Outcome<Graph> runPasses(Prospect prospect, Semantics semantics) {
        Speculator.Result speculated =
                new Speculator(baseline, profile, optimizer, semantics, head, prospect.barrenLoops()).run();
        Graph input = head == 0 ? speculated.graph() : withOwnership(speculated.graph(), semantics);
        Graph output = optimize(
                baseline.hasGivenUpTables(head) ? compiler.pipeline().without("index") : compiler.pipeline(),
                input,
                semantics,
                speculated.speculations(),
                result -> isForced || new ExpectedCost(input, semantics, prospect.leastCost()).fallsIn(result));
        return output == null
                ? new Outcome.NoGain<>(Outcome.NoGain.PASSES_IN_VAIN)
                : new Outcome.Product<>(
                        forExecution(input, optimizer.backend.finish(Ownership.erase(output)), semantics));
    }

    /** The count is read again afterwards. Any later redefinition that matters invalidates the job. */
    private Graph withOwnership(Graph loop, Semantics semantics) {
        if (optimizer.dependencies.redefinitions() != baseline.redefinitions) {
            return loop;
        }
        Graph declared = Ownership.declare(loop, baseline, head, semantics);
        return optimizer.dependencies.redefinitions() == baseline.redefinitions ? declared : loop;
    }

    @Override
    protected void explain(Outcome<Graph> outcome) {
        if (!(outcome instanceof Outcome.NoGain<Graph> verdict)) {
            return;
        }
        // The name of a closure is made up, and ends in a number.
        String name = baseline.graph.name();
        String subject = head != 0 ? "this loop" : name.contains("#") ? "this function" : name;
        String message = obstacle != null
                ? subject + " stays as it is: " + obstacle + ", and there is no gain in the rest"
                : hasRecord()
                        ? subject + " stays as it is: " + verdict.reason()
                        : "nothing costly repeats in " + subject + " so far, so no pass runs";
        compiler.reporter.remark(
                script, Reporter.decision(obstacle != null ? Remark.Kind.BLOCKED : Remark.Kind.NOTE, site(), message));
    }

    @Override
    protected Script script() {
        return script;
    }

    @Override
    protected Site site() {
        return baseline.site(head);
    }

    @Override
    protected boolean isWholeFunction() {
        return head == 0;
    }
}
