package dev.frugal.truffle.compile;

import dev.frugal.analysis.Loops;
import dev.frugal.ir.Block;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns a tight {@code do B while (c)} into {@code B; while (c) B}. Code motion needs the first form, but Graal makes
 * better code of the second. The same instructions run, in the same order.
 */
final class HeadTests {
    /** In a longer loop the test's place does not matter. */
    private static final int LARGEST_LOOP = 40;

    private HeadTests() {}

    static Graph restore(Graph graph) {
        List<Block> blocks = new ArrayList<>(graph.blocks());
        for (Loops.Loop loop : new Loops(graph).all()) {
            int test = isTight(graph, loop) ? startOfTest(graph, loop) : -1;
            if (test >= 0) {
                turn(graph, loop, test, blocks);
            }
        }
        return graph.with(blocks);
    }

    private static boolean isTight(Graph graph, Loops.Loop loop) {
        int size = 0;
        for (int b : loop.blocks()) {
            size += graph.block(b).instrs().size() + 1;
            if (size > LARGEST_LOOP || (b != loop.header() && graph.isCycleHead(b))) {
                return false;
            }
        }
        return loop.latches().size() == 1 && !graph.block(loop.header()).cold();
    }

    /** The latch, or the block before it if the latch is the lesser part of the loop, as is what a motion puts on a back edge. */
    private static int tail(Graph graph, Loops.Loop loop) {
        int latch = loop.latches().getFirst();
        int rest = 0;
        for (int b : loop.blocks()) {
            rest += b == latch ? 0 : graph.block(b).instrs().size();
        }
        boolean isEdge = graph.block(latch).exit() instanceof Exit.Jump
                && graph.predecessors(latch).length == 1
                && graph.block(latch).instrs().size() < rest;
        return isEdge ? graph.predecessors(latch)[0] : latch;
    }

    /** The index in the tail of the instruction that decides whether the loop goes on; -1 if the test is elsewhere. */
    private static int startOfTest(Graph graph, Loops.Loop loop) {
        Block tail = graph.block(tail(graph, loop));
        if (!(tail.exit() instanceof Exit.Branch branch)
                || loop.contains(branch.ifTrue()) == loop.contains(branch.ifFalse())) {
            return -1;
        }
        int test = tail.instrs().size() - 1;
        while (test >= 0 && !branch.condition().equals(tail.instrs().get(test).dest())) {
            test--;
        }
        while (test > 0 && tail.instrs().get(test - 1).op() instanceof Deferred) {
            test--;
        }
        return test;
    }

    /** The original blocks become the first iteration, so that edges from outside need no change. */
    private static void turn(Graph graph, Loops.Loop loop, int test, List<Block> blocks) {
        int[] body = loop.blocks();
        int tail = tail(graph, loop);
        int first = blocks.size();
        List<Instr> code = graph.block(tail).instrs();
        for (int b : body) {
            blocks.add(graph.block(b)
                    .mapTargets(target -> loop.contains(target) ? first + Arrays.binarySearch(body, target) : target));
        }
        int copy = first + Arrays.binarySearch(body, tail);
        blocks.add(blocks.get(copy).with(code.subList(test, code.size())));
        Block untested = new Block(code.subList(0, test), new Exit.Jump(blocks.size() - 1));
        blocks.set(tail, untested);
        blocks.set(copy, untested);
    }
}
