package dev.frugal.tidy;

import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Site;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Tidies the flow graph: bypasses empty blocks, takes branches whose outcome is plain, and merges chains. */
public final class Cleanup implements Pass {
    private static final int MOST_ROUNDS = 4;

    @Override
    public String name() {
        return "cleanup";
    }

    @Override
    public String description() {
        return "removes empty blocks and needless jumps";
    }

    @Override
    public Graph run(Graph input, PassContext context) {
        Graph graph = tidy(input);
        if (graph.blockCount() < input.blockCount()) {
            context.note(
                    Remark.Subject.HOUSEKEEPING,
                    graph,
                    input.blockCount() - graph.blockCount() + " blocks are merged or removed in " + graph.name());
        }
        return graph;
    }

    /** The pass, without its remark. */
    public static Graph tidy(Graph input) {
        Graph graph = input;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Graph tidied = mergeChains(decideBranches(bypassEmptyBlocks(graph)));
            if (tidied.equals(graph)) {
                break;
            }
            graph = tidied;
        }
        return graph;
    }

    /** Leads every edge past the empty blocks that it enters; the inverse of edge splitting. */
    public static Graph bypassEmptyBlocks(Graph graph) {
        int[] destination = IntStream.range(0, graph.blockCount()).toArray();
        for (int b = graph.blockCount() - 1; b > 0; b--) {
            if (graph.block(b).instrs().isEmpty() && graph.block(b).exit() instanceof Exit.Jump jump) {
                destination[b] = destination[jump.target()];
            }
        }
        return graph.with(graph.blocks().stream()
                .map(block -> block.mapTargets(target -> destination[target]))
                .toList());
    }

    private static Graph decideBranches(Graph graph) {
        List<Block> blocks = new ArrayList<>();
        for (Block block : graph.blocks()) {
            Exit exit = block.exit();
            if (exit instanceof Exit.Branch branch && branch.ifTrue() == branch.ifFalse()) {
                exit = new Exit.Jump(branch.ifTrue());
            } else if (exit instanceof Exit.Branch(Const(Boolean taken), int ifTrue, int ifFalse, Site _)) {
                exit = new Exit.Jump(taken ? ifTrue : ifFalse);
            } else {
                exit = exit.mapTargets(target -> pastKnownBranch(graph, block, target));
            }
            blocks.add(block.with(exit));
        }
        return graph.with(blocks);
    }

    /** Where an edge into a block that only branches leads on to, if the edge's source decides the condition. */
    private static int pastKnownBranch(Graph graph, Block from, int target) {
        // Threading through a loop's head would give the loop a second entry.
        if (!graph.block(target).instrs().isEmpty()
                || graph.isCycleHead(target)
                || !(graph.block(target).exit() instanceof Exit.Branch next)) {
            return target;
        }
        if (from.exit() instanceof Exit.Branch own && own.condition().equals(next.condition())) {
            return own.ifTrue() == target ? next.ifTrue() : next.ifFalse();
        }
        for (Instr instr : from.instrs().reversed()) {
            if (next.condition().equals(instr.dest())) {
                return instr.isCopy() && instr.args().getFirst() instanceof Const(Boolean taken)
                        ? (taken ? next.ifTrue() : next.ifFalse())
                        : target;
            }
        }
        return target;
    }

    private static Graph mergeChains(Graph graph) {
        List<Block> blocks = new ArrayList<>(graph.blocks());
        BitSet absorbed = new BitSet();
        for (int b = 0; b < blocks.size(); b = absorbed.nextClearBit(b + 1)) {
            Block last = graph.block(b);
            List<Instr> code = new ArrayList<>(last.instrs());
            while (last.exit() instanceof Exit.Jump jump && !graph.isJoin(jump.target())) {
                absorbed.set(jump.target());
                last = graph.block(jump.target());
                code.addAll(last.instrs());
            }
            blocks.set(b, last.with(code));
        }
        return absorbed.isEmpty() ? graph : graph.with(blocks);
    }
}
