package dev.frugal.cost;

import java.util.List;

/**
 * Tells thrifty code motion how a term can be computed at each node, and at what cost. Implementations that are
 * registered with {@link java.util.ServiceLoader} can be chosen with {@code tcm(costs=NAME)}.
 */
public interface CostModel {
    String name();

    /** Analyzes one graph. The answers are then asked for on demand. */
    Costs costs(Nodes nodes, List<Term> terms);
}
