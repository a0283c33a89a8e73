package dev.frugal.strength;

import dev.frugal.analysis.Loops;
import dev.frugal.ir.Block;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import java.util.List;
import java.util.function.IntPredicate;

/** Puts code on the ways into a loop. */
final class Preheaders {
    private Preheaders() {}

    /** {@code blocks} are the graph's, and those that were added for other loops. */
    static void add(List<Instr> code, Loops.Loop loop, Graph graph, List<Block> blocks) {
        blocks.add(new Block(code, new Exit.Jump(loop.header())));
        redirect(from -> !loop.contains(from), blocks.size() - 1, loop, graph, blocks);
    }

    /** Sends the edges that reach a loop's header from some of its predecessors to another block. */
    static void redirect(IntPredicate sources, int target, Loops.Loop loop, Graph graph, List<Block> blocks) {
        for (int from : graph.predecessors(loop.header())) {
            if (sources.test(from)) {
                blocks.set(from, blocks.get(from).mapTargets(to -> to == loop.header() ? target : to));
            }
        }
    }
}
