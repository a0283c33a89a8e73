package dev.frugal.dataflow;

import dev.frugal.ir.Graph;

/** The edges of a flow graph whose nodes are numbered in reverse postorder. */
public interface Flow {
    int size();

    int[] predecessors(int node);

    int[] successors(int node);

    /** The flow between a graph's blocks. */
    static Flow ofBlocks(Graph graph) {
        return new Flow() {
            @Override
            public int size() {
                return graph.blockCount();
            }

            @Override
            public int[] predecessors(int node) {
                return graph.predecessors(node);
            }

            @Override
            public int[] successors(int node) {
                return graph.successors(node);
            }
        };
    }
}
