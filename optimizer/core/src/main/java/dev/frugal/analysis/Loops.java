package dev.frugal.analysis;

import dev.frugal.ir.Graph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Dominators and natural loops. A cycle with several entries is no natural loop, and is not listed. */
public final class Loops {
    /**
     * A natural loop.
     *
     * @param latches the blocks that jump back to the header
     * @param body all its blocks, the header and inner loops included
     */
    public record Loop(int header, List<Integer> latches, BitSet body) {
        public boolean contains(int block) {
            return body.get(block);
        }

        public int[] blocks() {
            return body.stream().toArray();
        }
    }

    private final int[] dominator;
    private final int[] depth;
    private final int[] innermost;
    private final List<Loop> loops = new ArrayList<>();

    public Loops(Graph graph) {
        int count = graph.blockCount();
        dominator = new int[count];
        depth = new int[count];
        innermost = new int[count];
        Arrays.fill(dominator, 1, count, -1);
        Arrays.fill(innermost, -1);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int b = 1; b < count; b++) {
                int common = -1;
                for (int p : graph.predecessors(b)) {
                    if (dominator[p] >= 0) {
                        common = common < 0 ? p : commonDominator(common, p);
                    }
                }
                changed |= dominator[b] != common;
                dominator[b] = common;
            }
        }
        for (int b = 1; b < count; b++) {
            if (graph.isCycleHead(b)) {
                collect(graph, b);
            }
        }
    }

    private void collect(Graph graph, int header) {
        List<Integer> latches = new ArrayList<>();
        for (int p : graph.predecessors(header)) {
            if (dominates(header, p) && (latches.isEmpty() || latches.getLast() != p)) {
                latches.add(p);
            }
        }
        if (latches.isEmpty()) {
            return;
        }
        BitSet body = new BitSet();
        body.set(header);
        Deque<Integer> work = new ArrayDeque<>(latches);
        while (!work.isEmpty()) {
            int b = work.pop();
            if (!body.get(b)) {
                body.set(b);
                for (int p : graph.predecessors(b)) {
                    work.push(p);
                }
            }
        }
        Loop loop = new Loop(header, List.copyOf(latches), body);
        for (int b = body.nextSetBit(0); b >= 0; b = body.nextSetBit(b + 1)) {
            depth[b]++;
            innermost[b] = loops.size();
        }
        loops.add(loop);
    }

    /** The nearest block that dominates both. */
    private int commonDominator(int first, int second) {
        int a = first;
        int b = second;
        while (a != b) {
            if (a > b) {
                a = dominator[a];
            } else {
                b = dominator[b];
            }
        }
        return a;
    }

    public boolean dominates(int above, int below) {
        int b = below;
        while (b > above) {
            b = dominator[b];
        }
        return b == above;
    }

    /** A block's immediate dominator; the entry is its own. */
    public int dominator(int block) {
        return dominator[block];
    }

    /** All loops, each before those inside it. */
    public List<Loop> all() {
        return Collections.unmodifiableList(loops);
    }

    /** The number of loops around a block. */
    public int depth(int block) {
        return depth[block];
    }

    public @Nullable Loop around(int block) {
        return innermost[block] < 0 ? null : loops.get(innermost[block]);
    }

    /** Whether every trip around the loop passes through the block. */
    public boolean runsEveryIteration(Loop loop, int block) {
        return loop.latches().stream().allMatch(latch -> dominates(block, latch));
    }
}
