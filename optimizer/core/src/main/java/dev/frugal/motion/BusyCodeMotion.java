package dev.frugal.motion;

import dev.frugal.cost.Nodes;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Var;
import java.util.Set;

/** The safe-earliest transformation of "Lazy Code Motion", section 3. */
public final class BusyCodeMotion extends CodeMotion {
    @Override
    public String name() {
        return "bcm";
    }

    @Override
    public String description() {
        return "busy code motion: computes each term as early as is safe";
    }

    @Override
    boolean retries() {
        return false;
    }

    @Override
    Graph place(Nodes nodes, Terms terms, Set<Var> introduced) {
        return new Placement(nodes, terms, new Predicates(nodes, terms), UniformCosts.ONE, introduced).busy();
    }
}
