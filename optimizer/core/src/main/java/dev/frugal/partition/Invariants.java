package dev.frugal.partition;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Var;
import dev.frugal.pass.PassContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the slots that a cycle hands back to its head as it got them. */
final class Invariants {
    /** Blocks that control cannot enter except through the head or its dominator, and the slots that they assign. */
    private record Region(BitSet blocks, BitSet assigned) {}

    private final Graph graph;
    private final Liveness liveness;
    private final Types types;
    private final Evaluator state;
    private final Map<Integer, List<Region>> regions = new HashMap<>();
    private final BitSet irreducible = new BitSet();

    Invariants(Graph graph, PassContext context, Evaluator state) {
        this.graph = graph;
        this.state = state;
        liveness = context.liveness(graph);
        types = context.types(graph);
        Loops loops = context.loops(graph);
        loops.all().forEach(loop -> add(loop.header(), loop.body()));
        for (int head = 1; head < graph.blockCount(); head++) {
            for (int from : graph.predecessors(head)) {
                if (from >= head && !loops.dominates(head, from)) {
                    irreducible.set(head);
                }
            }
            if (irreducible.get(head)) {
                add(head, between(loops.dominator(head), head));
            }
        }
    }

    /** The blocks on the paths from a dominator to the head that do not pass the dominator again. */
    private BitSet between(int dominator, int head) {
        BitSet blocks = new BitSet();
        Deque<Integer> work = new ArrayDeque<>(List.of(head));
        while (!work.isEmpty()) {
            int b = work.pop();
            if (b != dominator && !blocks.get(b)) {
                blocks.set(b);
                Arrays.stream(graph.predecessors(b)).forEach(work::push);
            }
        }
        return blocks;
    }

    private void add(int head, BitSet blocks) {
        BitSet assigned = new BitSet();
        long writes = 0;
        for (int b = blocks.nextSetBit(0); b >= 0; b = blocks.nextSetBit(b + 1)) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                Var dest = graph.block(b).instrs().get(i).dest();
                if (dest != null) {
                    assigned.set(liveness.index(dest));
                }
                writes |= types.of(b, i).effects().writes();
            }
        }
        for (int slot : state.slotsAtEntry(head)) {
            if (state.isMemory(slot) && (state.heapsOf(slot) & writes) != 0) {
                assigned.set(slot);
            }
        }
        regions.computeIfAbsent(head, _ -> new ArrayList<>()).add(new Region(blocks, assigned));
    }

    /** Whether the block is the head of a cycle that has other entries too. */
    boolean isIrreducible(int block) {
        return irreducible.get(block);
    }

    /** Whether the edge closes a cycle that leaves the slot alone. */
    boolean isHandedBack(int slot, int from, int to) {
        for (Region region : from >= to ? regions.getOrDefault(to, List.of()) : List.<Region>of()) {
            if (region.blocks().get(from) && !region.assigned().get(slot)) {
                return true;
            }
        }
        return false;
    }
}
