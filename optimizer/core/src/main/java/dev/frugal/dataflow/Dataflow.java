package dev.frugal.dataflow;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The bit-vector solver. In the direction of the analysis, {@code before} is the meet over a node's neighbours and
 * {@code after = gen | (before & ~kill)}.
 */
public record Dataflow(BitTable before, BitTable after) {
    public enum Direction {
        FORWARD,
        BACKWARD
    }

    /** All paths gives the greatest solution, some path the least. */
    public enum Paths {
        ALL,
        SOME
    }

    /** Solves one problem. {@code boundary} is what holds before a node that has no neighbour. */
    public static Dataflow solve(
            Flow flow, Direction direction, Paths paths, boolean boundary, BitTable gen, BitTable kill) {
        boolean forward = direction == Direction.FORWARD;
        boolean all = paths == Paths.ALL;
        BitTable before = gen.blank();
        BitTable after = gen.blank();
        int words = gen.words;
        int size = flow.size();
        if (all) {
            Arrays.fill(after.bits, -1L);
        }
        BitSet pending = new BitSet(size);
        pending.set(0, size);
        for (int step = 0; !pending.isEmpty(); step++) {
            step = pending.nextSetBit(step);
            if (step < 0) {
                continue;
            }
            pending.clear(step);
            int node = forward ? step : size - 1 - step;
            int[] sources = forward ? flow.predecessors(node) : flow.successors(node);
            long start = (sources.length == 0 ? boundary : all) ? -1L : 0;
            boolean changed = false;
            for (int w = 0, at = node * words; w < words; w++, at++) {
                long met = start;
                for (int source : sources) {
                    long word = after.bits[source * words + w];
                    met = all ? met & word : met | word;
                }
                long result = gen.bits[at] | (met & ~kill.bits[at]);
                changed |= result != after.bits[at];
                before.bits[at] = met;
                after.bits[at] = result;
            }
            if (changed) {
                for (int next : forward ? flow.successors(node) : flow.predecessors(node)) {
                    pending.set(forward ? next : size - 1 - next);
                }
            }
        }
        return new Dataflow(before, after);
    }
}
