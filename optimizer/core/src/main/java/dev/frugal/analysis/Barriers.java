package dev.frugal.analysis;

import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import org.jspecify.annotations.Nullable;

/**
 * Finds the barrier that comes next on every path from a point: the only operation that may fail and yet may move
 * up to that point. Paths that lead to different source positions, or that may loop for ever first, have none.
 */
public final class Barriers {
    private final Graph graph;
    private final int[] first;
    private final @Nullable Instr[] afterExit;

    public Barriers(Graph graph, Types types) {
        this.graph = graph;
        first = new int[graph.blockCount()];
        afterExit = new Instr[graph.blockCount()];
        for (int b = 0; b < first.length; b++) {
            while (first[b] < graph.block(b).instrs().size()
                    && !types.of(b, first[b]).effects().isBarrier()) {
                first[b]++;
            }
        }
        // The least fixed point, so that a cycle without a barrier never gets one.
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int b = first.length - 1; b >= 0; b--) {
                if (afterExit[b] == null) {
                    afterExit[b] = shared(graph.successors(b));
                    changed |= afterExit[b] != null;
                }
            }
        }
    }

    private @Nullable Instr shared(int[] successors) {
        Instr found = null;
        for (int s : successors) {
            Instr next = isClear(s) ? afterExit[s] : graph.block(s).instrs().get(first[s]);
            if (next == null || (found != null && !isSame(found, next))) {
                return null;
            }
            found = next;
        }
        return found;
    }

    private static boolean isSame(Instr a, Instr b) {
        return a.site().equals(b.site())
                && a.op().generic().equals(b.op().generic())
                && a.args().equals(b.args());
    }

    /** The index of a block's first barrier, or the block's length if it has none. */
    public int first(int block) {
        return first[block];
    }

    /** Whether a block has no barrier. */
    public boolean isClear(int block) {
        return first[block] == graph.block(block).instrs().size();
    }

    /** The barrier that every path from a block's exit meets first, or null if they do not agree. */
    public @Nullable Instr afterExit(int block) {
        return afterExit[block];
    }
}
