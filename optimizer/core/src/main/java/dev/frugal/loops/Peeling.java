package dev.frugal.loops;

import dev.frugal.analysis.Barriers;
import dev.frugal.analysis.Handlers;
import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.partition.Value;
import dev.frugal.partition.ValueAnalysis;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Copies a loop's first iteration ahead of it, where later iterations repeat work of the one before. An operation
 * that may fail cannot move above another, and a guard cannot move at all, but once the copy has run them their repeats
 * can go.
 */
public final class Peeling implements Pass {
    private static final int LARGEST_LOOP = 300;

    @Override
    public String name() {
        return "peel";
    }

    @Override
    public String description() {
        return "copies a loop's first iteration where that makes work in the others redundant";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of("min", "0");
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        Loops loops = context.loops(graph);
        if (loops.all().isEmpty()) {
            return graph;
        }
        ValueAnalysis values = new ValueAnalysis(graph, context, true);
        Barriers barriers = new Barriers(graph, context.types(graph));
        List<Block> blocks = new ArrayList<>(graph.blocks());
        BitSet taken = new BitSet();
        for (Loops.Loop loop : loops.all().reversed()) {
            if (loop.body().intersects(taken)
                    || graph.block(loop.header()).cold()
                    || loop.body().stream()
                                    .map(b -> Handlers.plainSize(graph.block(b)))
                                    .sum()
                            > LARGEST_LOOP) {
                continue;
            }
            Instr repeated = repeatedWork(graph, context, values, barriers, loop);
            if (repeated != null) {
                taken.or(loop.body());
                peel(graph, loop, blocks);
                context.remark(
                        Remark.Kind.NOTE,
                        Remark.Subject.HOUSEKEEPING,
                        repeated,
                        "repeats work of the previous iteration, so the first iteration is peeled");
            }
        }
        return graph.with(blocks);
    }

    private static @Nullable Instr repeatedWork(
            Graph graph, PassContext context, ValueAnalysis values, Barriers barriers, Loops.Loop loop) {
        int[] always = loop.body().stream()
                .filter(b -> context.loops(graph).runsEveryIteration(loop, b))
                .toArray();
        Set<Value> computed = new HashSet<>();
        for (int b : always) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                computed.add(values.result(b, i));
            }
        }
        Instr worthwhile = null;
        boolean stuck = false;
        boolean behindHandler = false;
        int firstBarrier = barriers.first(loop.header());
        for (int b : always) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                Instr instr = graph.block(b).instrs().get(i);
                Semantics.Meaning meaning = context.types(graph).of(b, i);
                Value value = values.result(b, i);
                if (instr.dest() != null
                        && !instr.isCopy()
                        && meaning.effects().isTerm()
                        && loop.latches().stream()
                                .allMatch(latch -> computed.contains(values.translate(value, latch, loop.header())))) {
                    worthwhile = worthwhile == null && meaning.cost() >= context.number("min") ? instr : worthwhile;
                    // Motion alone takes care of the operation that could fail first anyway, and of what is
                    // total unless a path to a handler branches off ahead of it.
                    stuck |= instr.op() instanceof Guard
                            || behindHandler
                            || (!meaning.effects().isTotal() && (b != loop.header() || i > firstBarrier));
                }
            }
            behindHandler |= Handlers.attemptEnding(graph.block(b)) != null;
        }
        return stuck ? worthwhile : null;
    }

    /** The original blocks become the first iteration, so that edges from outside need no change. */
    private static void peel(Graph graph, Loops.Loop loop, List<Block> blocks) {
        int first = blocks.size();
        int[] body = loop.blocks();
        for (int b : body) {
            blocks.add(graph.block(b)
                    .mapTargets(target -> loop.contains(target) ? first + Arrays.binarySearch(body, target) : target));
        }
        for (int latch : loop.latches()) {
            blocks.set(latch, blocks.get(latch).mapTargets(target -> target == loop.header() ? first : target));
        }
    }
}
