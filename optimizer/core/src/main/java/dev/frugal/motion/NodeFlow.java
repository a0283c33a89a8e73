package dev.frugal.motion;

import dev.frugal.cost.Nodes;
import dev.frugal.dataflow.Flow;

/** The flow between a graph's nodes, for the solver. */
public record NodeFlow(Nodes nodes) implements Flow {
    @Override
    public int size() {
        return nodes.size();
    }

    @Override
    public int[] predecessors(int node) {
        return nodes.predecessors(node);
    }

    @Override
    public int[] successors(int node) {
        return nodes.successors(node);
    }
}
