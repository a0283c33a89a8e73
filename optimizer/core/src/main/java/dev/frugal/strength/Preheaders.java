package dev.frugal.strength;

import dev.frugal.analysis.Loops;
import dev.frugal.ir.Block;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import java.util.List;

/** Puts code on the ways into a loop. */
final class Preheaders {
    private Preheaders() {}

    /** {@code blocks} are the graph's, and those that were added for other loops. */
    static void add(List<Instr> code, Loops.Loop loop, Graph graph, List<Block> blocks) {
        add(new Block(code, new Exit.Jump(loop.header())), loop, graph, blocks);
    }

    /** The same for a block that finds its own way on. */
    static void add(Block block, Loops.Loop loop, Graph graph, List<Block> blocks) {
        int preheader = blocks.size();
        blocks.add(block);
        for (int p : graph.predecessors(loop.header())) {
            if (!loop.contains(p)) {
                blocks.set(p, blocks.get(p).mapTargets(target -> target == loop.header() ? preheader : target));
            }
        }
    }
}
