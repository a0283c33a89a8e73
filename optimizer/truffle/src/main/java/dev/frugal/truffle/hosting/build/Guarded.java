package dev.frugal.truffle.hosting.build;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Type;
import dev.frugal.truffle.profitability.Evidence;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A graph whose profile is in its guards, as the profitability analysis reads it. */
public record Guarded(Graph graph, Liveness liveness, Loops loops) implements Evidence {
    public static Guarded of(Graph lowered) {
        Graph graph = GuardPruning.withoutCopies(GuardPruning.withoutStates(lowered));
        return new Guarded(graph, new Liveness(graph), new Loops(graph));
    }

    @Override
    public BitSet region(int head) {
        if (head != 0) {
            return requireNonNull(loops.around(head)).body();
        }
        BitSet all = new BitSet();
        all.set(0, graph.blockCount());
        return all;
    }

    @Override
    public boolean wasEntered(int block) {
        List<Instr> code = graph.block(block).instrs();
        return code.isEmpty() || !(code.getLast().op() instanceof HostOp.Deoptimize);
    }

    @Override
    public Type argument(int index) {
        return Type.NONE;
    }

    @Override
    public @Nullable Type result(int block, int index) {
        return null;
    }

    @Override
    public long specializedKinds(int block, int index) {
        return graph.block(block).instrs().get(index).seen();
    }

    @Override
    public void poll() {}
}
