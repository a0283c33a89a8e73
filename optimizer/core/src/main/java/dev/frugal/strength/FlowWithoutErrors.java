package dev.frugal.strength;

import dev.frugal.analysis.Handlers;
import dev.frugal.cost.Nodes;
import dev.frugal.dataflow.Flow;

/** The flow between a graph's nodes, in which no attempt goes on to its handler. It serves backward problems alone. */
record FlowWithoutErrors(Nodes nodes) implements Flow {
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
        int block = nodes.block(node);
        return node == nodes.exit(block) && Handlers.attemptEnding(nodes.graph().block(block)) != null
                ? new int[] {nodes.entry(nodes.graph().successors(block)[1])}
                : nodes.successors(node);
    }
}
