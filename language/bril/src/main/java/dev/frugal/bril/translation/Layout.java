package dev.frugal.bril.translation;

import dev.frugal.analysis.Loops;
import dev.frugal.ir.Block;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders a graph's blocks so that the jumps which run most often become fall-throughs. */
final class Layout {
    private static final int LARGEST_COPIED_BLOCK = 8;
    private static final int COPYING_ROUNDS = 2;

    final List<Integer> order = new ArrayList<>();
    private final Graph graph;
    private final int[] next;

    Layout(Graph graph) {
        this.graph = graph;
        double[] frequency = frequencies(graph);
        next = new int[graph.blockCount()];
        Arrays.fill(next, -1);
        BitSet fallenInto = new BitSet();
        List<Integer> hottestFirst = IntStream.range(0, next.length)
                .boxed()
                .sorted(Comparator.comparingDouble(b -> -frequency[b]))
                .toList();
        for (int b : hottestFirst) {
            if (graph.block(b).exit() instanceof Exit.Jump jump
                    && !fallenInto.get(jump.target())
                    && end(jump.target()) != b) {
                next[b] = jump.target();
                fallenInto.set(jump.target());
            }
        }
        List<Integer> heads = new ArrayList<>(IntStream.range(0, next.length)
                .filter(b -> !fallenInto.get(b))
                .boxed()
                .toList());
        // The last block can return by running off the end.
        heads.stream()
                .skip(1)
                .filter(head -> returnsNothing(end(head)))
                .max(Comparator.comparingDouble(head -> frequency[end(head)]))
                .ifPresent(last -> {
                    heads.remove(last);
                    heads.add(last);
                });
        for (int head : heads) {
            for (int b = head; b >= 0; b = next[b]) {
                order.add(b);
            }
        }
    }

    /** A guess: branches split evenly, except that a loop is seldom left. */
    private static double[] frequencies(Graph graph) {
        Loops loops = new Loops(graph);
        double[] frequency = new double[graph.blockCount()];
        frequency[0] = 1;
        for (int b = 0; b < frequency.length; b++) {
            frequency[b] *= graph.isCycleHead(b) ? 8 : 1;
            int depth = loops.depth(b);
            boolean exits = Arrays.stream(graph.successors(b)).anyMatch(s -> loops.depth(s) < depth);
            for (int s : graph.successors(b)) {
                double share =
                        graph.successors(b).length == 1 ? 1 : !exits ? 0.5 : loops.depth(s) < depth ? 0.125 : 0.875;
                frequency[s] += s > b ? frequency[b] * share : 0;
            }
        }
        return frequency;
    }

    private int end(int start) {
        int b = start;
        while (next[b] >= 0) {
            b = next[b];
        }
        return b;
    }

    private boolean returnsNothing(int block) {
        return graph.block(block).exit() instanceof Exit.Return exit && exit.value() == null;
    }

    /** Whether the block's exit takes no instruction. */
    boolean fallsThrough(int block) {
        return next[block] >= 0 || (block == order.getLast() && returnsNothing(block));
    }

    /** Replaces each jump that remains by a copy of its target, if that is small, within half the graph's size. */
    static Graph copyTails(Graph input) {
        Graph graph = input;
        int budget = input.size() / 2 + LARGEST_COPIED_BLOCK;
        for (int round = 0; round < COPYING_ROUNDS; round++) {
            Layout layout = new Layout(graph);
            List<Block> blocks = new ArrayList<>(graph.blocks());
            for (int b = 0; b < blocks.size(); b++) {
                if (graph.block(b).exit() instanceof Exit.Jump jump && !layout.fallsThrough(b) && jump.target() != b) {
                    Block tail = graph.block(jump.target());
                    if (tail.instrs().size() <= Math.min(budget, LARGEST_COPIED_BLOCK)) {
                        budget -= tail.instrs().size();
                        blocks.set(
                                b,
                                tail.with(Stream.concat(graph.block(b).instrs().stream(), tail.instrs().stream())
                                        .toList()));
                    }
                }
            }
            graph = graph.with(blocks);
        }
        return graph;
    }
}
