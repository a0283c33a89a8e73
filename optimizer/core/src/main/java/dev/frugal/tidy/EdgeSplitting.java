package dev.frugal.tidy;

import dev.frugal.ir.Block;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayList;
import java.util.List;

/** Puts an empty block on every critical edge, so that each edge has a place of its own for insertions. */
public final class EdgeSplitting implements Pass {
    @Override
    public String name() {
        return "split";
    }

    @Override
    public String description() {
        return "splits critical edges; the motion passes do so themselves";
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        Graph result = split(graph);
        if (result != graph) {
            context.note(
                    Remark.Subject.HOUSEKEEPING,
                    graph,
                    result.blockCount() - graph.blockCount() + " critical edges are split in " + graph.name());
        }
        return result;
    }

    public static Graph split(Graph graph) {
        List<Block> blocks = new ArrayList<>(graph.blocks());
        for (int b = 0; b < graph.blockCount(); b++) {
            Block block = graph.block(b);
            if (block.exit() instanceof Exit.Branch) {
                Block redirected = block.mapTargets(target -> {
                    if (!graph.isJoin(target)) {
                        return target;
                    }
                    blocks.add(new Block(
                            List.of(),
                            new Exit.Jump(target),
                            block.cold() || graph.block(target).cold()));
                    return blocks.size() - 1;
                });
                blocks.set(b, redirected);
            }
        }
        return blocks.size() == graph.blockCount() ? graph : graph.with(blocks);
    }
}
