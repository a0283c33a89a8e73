package dev.frugal.catalog;

import dev.frugal.cost.CostModel;
import dev.frugal.demand.Demand;
import dev.frugal.demand.Extension;
import dev.frugal.expansion.Expansion;
import dev.frugal.inlining.Inlining;
import dev.frugal.loops.Peeling;
import dev.frugal.loops.Rotation;
import dev.frugal.loops.Unrolling;
import dev.frugal.memo.Memoization;
import dev.frugal.motion.BusyCodeMotion;
import dev.frugal.motion.LazyCodeMotion;
import dev.frugal.motion.UniformCosts;
import dev.frugal.pass.Pass;
import dev.frugal.reuse.LoopReuse;
import dev.frugal.reuse.TermReuse;
import dev.frugal.search.Indexing;
import dev.frugal.sinking.PartialDeadCode;
import dev.frugal.sinking.Promotion;
import dev.frugal.strength.DeclaredForms;
import dev.frugal.strength.Differencing;
import dev.frugal.strength.Reassociation;
import dev.frugal.strength.StepProducts;
import dev.frugal.thrifty.SpecializedCosts;
import dev.frugal.thrifty.ThriftyCodeMotion;
import dev.frugal.tidy.Cleanup;
import dev.frugal.tidy.Coalescing;
import dev.frugal.tidy.CopyPropagation;
import dev.frugal.tidy.DeadCode;
import dev.frugal.tidy.EdgeSplitting;
import dev.frugal.tidy.Folding;
import dev.frugal.valueflow.SemanticMotion;
import java.util.List;
import java.util.Map;

/** The passes and cost models that need no plug-in, in the order in which they are listed to users. */
final class BuiltIns {
    private BuiltIns() {}

    /** A pass finds the cost model that it is given by name among {@code models}. */
    static List<Pass> passes(Map<String, CostModel> models) {
        return List.of(
                new BusyCodeMotion(),
                new LazyCodeMotion(),
                new ThriftyCodeMotion(models),
                SemanticMotion.SPRE,
                SemanticMotion.SSR,
                new Expansion(),
                new PartialDeadCode(),
                new Promotion(),
                new TermReuse(),
                new LoopReuse(),
                new Indexing(),
                new Memoization(),
                new Demand(),
                new Extension(),
                new Rotation(),
                new Peeling(),
                new Unrolling(),
                new StepProducts(),
                new DeclaredForms(),
                new Differencing(),
                new Inlining(),
                new EdgeSplitting(),
                new Folding(),
                new Reassociation(),
                new CopyPropagation(),
                new Coalescing(),
                new DeadCode(),
                new Cleanup());
    }

    static List<CostModel> costModels() {
        return List.of(new SpecializedCosts(), new UniformCosts());
    }
}
