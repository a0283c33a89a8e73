package dev.frugal.analysis;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Attempt;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes operations out from under their handlers. */
public final class Handlers {
    private static final Const FALSE = new Const(false);

    private Handlers() {}

    /** The attempt with which a block ends, if only the test for its failure follows; else null. */
    public static @Nullable Instr attemptEnding(Block block) {
        List<Instr> code = block.instrs();
        if (code.size() < 2 || !(code.get(code.size() - 2).op() instanceof Attempt)) {
            return null;
        }
        Instr attempt = code.get(code.size() - 2);
        Instr test = code.getLast();
        return test.op() == Handling.FAILED
                        && test.args().getFirst().equals(attempt.dest())
                        && block.exit() instanceof Exit.Branch branch
                        && branch.condition().equals(test.dest())
                ? attempt
                : null;
    }

    /** The block that begins by taking the outcome of the attempt with which this one ends, and has no other way in; or -1. */
    public static int continuation(Graph graph, int block) {
        if (!(attemptEnding(graph.block(block)) instanceof Instr attempt)) {
            return -1;
        }
        int next = graph.successors(block)[1];
        List<Instr> code = graph.block(next).instrs();
        return !graph.isJoin(next)
                        && !code.isEmpty()
                        && code.getFirst().op() == Handling.OUTCOME
                        && code.getFirst().args().getFirst().equals(attempt.dest())
                ? next
                : -1;
    }

    /** The same for one of the block's instructions; -1 for any but that attempt. */
    public static int continuation(Graph graph, int block, Instr instr) {
        return instr == attemptEnding(graph.block(block)) ? continuation(graph, block) : -1;
    }

    /** The size that a graph would have without its handlers, by which budgets go. */
    public static int plainSize(Graph graph) {
        int size = 0;
        for (Block block : graph.blocks()) {
            size += plainSize(block);
        }
        return size;
    }

    /** A block's share of that. */
    public static int plainSize(Block block) {
        int size = attemptEnding(block) == null ? 1 : 0;
        for (Instr instr : block.instrs()) {
            size += instr.op() == Handling.CAUGHT
                    ? -1
                    : instr.op() == Handling.FAILED || instr.op() == Handling.OUTCOME ? 0 : 1;
        }
        return Math.max(0, size);
    }

    /** The graph without the handlers of operations that cannot fail on their types. */
    public static Graph dropNeedless(Graph graph, Semantics semantics) {
        if (!hasAttempts(graph)) {
            return graph;
        }
        Liveness liveness = new Liveness(graph);
        Types types = new Types(graph, liveness, semantics);
        List<Block> blocks = new ArrayList<>(graph.blocks());
        for (int b = 0; b < blocks.size(); b++) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                if (graph.block(b).instrs().get(i).op() instanceof Attempt
                        && !types.of(b, i).effects().mayFail()) {
                    drop(graph, liveness, blocks, b, i);
                }
            }
        }
        return graph.with(blocks);
    }

    /** What is left in an instruction's place is a copy that nothing reads, so that all others keep their positions. */
    private static void drop(Graph graph, Liveness liveness, List<Block> blocks, int b, int i) {
        Instr attempt = graph.block(b).instrs().get(i);
        boolean ends = attempt == attemptEnding(graph.block(b));
        int next = continuation(graph, b, attempt);
        if (next >= 0 && !isReadAgain(graph, liveness, next)) {
            moveToContinuation(blocks, b, next);
        } else {
            replace(blocks, b, i, attempt.withOp(Attempt.bare(attempt.op())));
            if (next >= 0 && graph.block(next).instrs().getFirst().dest() != null) {
                replace(blocks, next, 0, graph.block(next).instrs().getFirst().withOp(Copy.COPY));
            }
        }
        if (ends) {
            replace(blocks, b, i + 1, idle(graph.block(b).instrs().getLast()));
            blocks.set(b, blocks.get(b).with(new Exit.Jump(graph.successors(b)[1])));
        }
    }

    /** Whether an attempt's result has a reader after the outcome with which its {@link #continuation} begins. */
    public static boolean isReadAgain(Graph graph, Liveness liveness, int continuation) {
        List<Instr> code = graph.block(continuation).instrs();
        BitSet live = liveness.atExit(continuation, graph.block(continuation).exit());
        for (int i = code.size() - 1; i > 0; i--) {
            liveness.stepBack(code.get(i), live);
        }
        return code.getFirst().args().getFirst() instanceof Var result && live.get(liveness.index(result));
    }

    /**
     * The same blocks, with each operation where its outcome is taken, as if none had a handler. That serves to estimate
     * what the passes can do, and not to run.
     */
    public static Graph ignore(Graph graph) {
        if (!hasAttempts(graph)) {
            return graph;
        }
        List<Block> blocks = new ArrayList<>(graph.blocks());
        for (int b = 0; b < blocks.size(); b++) {
            int next = continuation(graph, b);
            if (next >= 0) {
                moveToContinuation(blocks, b, next);
            }
        }
        return graph.with(blocks);
    }

    private static void moveToContinuation(List<Block> blocks, int b, int next) {
        int at = blocks.get(b).instrs().size() - 2;
        Instr attempt = blocks.get(b).instrs().get(at);
        Instr outcome = blocks.get(next).instrs().getFirst();
        replace(blocks, b, at, idle(attempt));
        replace(
                blocks,
                next,
                0,
                new Instr(outcome.dest(), Attempt.bare(attempt.op()), attempt.args(), attempt.site(), outcome.seen()));
    }

    private static Instr idle(Instr instr) {
        return Instr.copy(requireNonNull(instr.dest()), FALSE, Site.NONE);
    }

    private static void replace(List<Block> blocks, int b, int i, Instr instr) {
        List<Instr> code = new ArrayList<>(blocks.get(b).instrs());
        code.set(i, instr);
        blocks.set(b, blocks.get(b).with(code));
    }

    private static boolean hasAttempts(Graph graph) {
        for (Block block : graph.blocks()) {
            for (Instr instr : block.instrs()) {
                if (instr.op() instanceof Attempt) {
                    return true;
                }
            }
        }
        return false;
    }
}
