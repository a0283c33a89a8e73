package dev.frugal.loops;

import dev.frugal.analysis.Loops;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import dev.frugal.tidy.Cleanup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns {@code while (c) body} into {@code if (c) do body while (c)}. Nothing in the body is down-safe above the first
 * form, which may run it zero times.
 */
public final class Rotation implements Pass {
    private static final int LARGEST_TEST = 60;

    @Override
    public String name() {
        return "rotate";
    }

    @Override
    public String description() {
        return "moves a loop's test to its end, so that code can leave its body";
    }

    @Override
    public Graph run(Graph input, PassContext context) {
        Graph graph = Cleanup.tidy(input);
        List<Block> blocks = new ArrayList<>(graph.blocks());
        Loops loops = context.loops(graph);
        for (Loops.Loop loop : loops.all()) {
            List<Integer> test = test(graph, loops, loop);
            if (test.isEmpty() || graph.block(loop.header()).cold()) {
                continue;
            }
            int first = blocks.size();
            for (int b : test) {
                blocks.add(blocks.get(b)
                        .mapTargets(target -> test.indexOf(target) > 0 ? first + test.indexOf(target) : target));
            }
            for (int latch : loop.latches()) {
                blocks.set(latch, blocks.get(latch).mapTargets(target -> target == loop.header() ? first : target));
            }
            context.remark(
                    Remark.Kind.NOTE,
                    Remark.Subject.HOUSEKEEPING,
                    graph.block(loop.header()).exit().site(),
                    "the loop is rotated: this test is repeated at its end");
        }
        return blocks.size() == graph.blockCount() ? input : Cleanup.tidy(graph.with(blocks));
    }

    /** The blocks at the top of the loop that each either leave it for the same place or go on to the next. */
    private static List<Integer> test(Graph graph, Loops loops, Loops.Loop loop) {
        List<Integer> chain = new ArrayList<>();
        if (loop.latches().stream().allMatch(latch -> wayOut(graph, loop, latch) >= 0 && loops.around(latch) == loop)) {
            return chain;
        }
        int out = wayOut(graph, loop, loop.header());
        int size = 0;
        for (int b = loop.header();
                out >= 0 && wayOut(graph, loop, b) == out && !loop.latches().contains(b); ) {
            size += graph.block(b).instrs().size() + 1;
            if (size > LARGEST_TEST) {
                break;
            }
            chain.add(b);
            b = graph.successors(b)[graph.successors(b)[0] == out ? 1 : 0];
            if (graph.isJoin(b)) {
                break;
            }
        }
        return chain;
    }

    private static int wayOut(Graph graph, Loops.Loop loop, int block) {
        return Arrays.stream(graph.successors(block))
                .filter(target -> !loop.contains(target))
                .findFirst()
                .orElse(-1);
    }
}
