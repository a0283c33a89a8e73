package dev.frugal.motion;

import dev.frugal.cost.CostModel;
import dev.frugal.cost.Costs;
import dev.frugal.cost.Nodes;
import dev.frugal.cost.Term;
import java.util.List;

/** The model in which a term costs the same everywhere. With it, thrifty motion places as lazy motion does. */
public final class UniformCosts implements CostModel {
    static final Costs ONE = (_, _) -> 1;

    @Override
    public String name() {
        return "uniform";
    }

    @Override
    public Costs costs(Nodes nodes, List<Term> terms) {
        return ONE;
    }
}
