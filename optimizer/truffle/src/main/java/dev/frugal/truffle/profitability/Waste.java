package dev.frugal.truffle.profitability;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Block;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Var;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;

/** Finds costly work that need not be done even once: on constants, for a result that some path never uses, or to undo other work. */
final class Waste {
    private final Evidence evidence;
    private final Graph graph;
    private final Liveness liveness;
    private final Step[][] steps;

    Waste(Evidence evidence, Step[][] steps) {
        this.evidence = evidence;
        this.steps = steps;
        graph = evidence.graph();
        liveness = evidence.liveness();
    }

    void search(int b, Findings findings) {
        for (int i = 0; i < steps[b].length; i++) {
            Step step = steps[b][i];
            if (step != null
                    && step.cost() >= Prices.COSTLY
                    && (step.folds || isPartlyDead(step, i) || isMultipliedBack(step, i))) {
                findings.found(step);
            }
        }
    }

    private boolean isMultipliedBack(Step step, int index) {
        if (!(step.remainder instanceof Op.Remainder remainder && step.instr.dest() instanceof Var quotient)) {
            return false;
        }
        int b = step.block;
        int use = nextMention(quotient, b, index + 1);
        while (use < 0 && testsForFailure(graph.block(b)) && graph.successors(b)[1] > b) {
            b = graph.successors(b)[1];
            use = nextMention(quotient, b, 0);
        }
        Instr next = use < 0 ? step.instr : graph.block(b).instrs().get(use);
        return next.op().generic().equals(remainder.ring().multiply())
                && next.args().contains(step.instr.args().getLast());
    }

    private static boolean testsForFailure(Block block) {
        return !block.instrs().isEmpty()
                && block.instrs().getLast().op() == Handling.FAILED
                && block.exit() instanceof Exit.Branch;
    }

    private boolean isPartlyDead(Step step, int index) {
        if (!step.effects().isTerm() || step.effects().isBarrier()) {
            return false;
        }
        return !(step.instr.dest() instanceof Var result)
                || goesUnread(result, step.block, index + 1, !readsCarriedVariable(step));
    }

    /** Such a step cannot sink out of its loop, since the next value of that variable is in its way. */
    private boolean readsCarriedVariable(Step step) {
        if (!(evidence.loops().around(step.block) instanceof Loops.Loop loop)) {
            return false;
        }
        return !Collections.disjoint(evidence.carriedBy(loop), step.instr.args());
    }

    /** Follows a value along the paths that have run, and once round its loop. That a loop's last trip wastes it is no gain. */
    private boolean goesUnread(Var value, int block, int index, boolean mayGoRound) {
        Loops.Loop loop = evidence.loops().around(block);
        BitSet reached = new BitSet();
        reached.set(block);
        for (int b = block; b >= 0; b = reached.nextSetBit(b + 1)) {
            int use = nextMention(value, b, b == block ? index : 0);
            if (use >= 0) {
                if (!graph.block(b).instrs().get(use).args().contains(value) || isIgnoredAt(value, b, use)) {
                    return true;
                }
            } else if (!value.equals(graph.block(b).exit().operand())) {
                if (graph.successors(b).length == 0) {
                    return true;
                }
                for (int next : graph.successors(b)) {
                    if (steps[next] != null && (loop == null || loop.contains(next))) {
                        if (Arrays.binarySearch(liveness.liveIn(next), liveness.index(value)) < 0
                                || (mayGoRound
                                        && loop != null
                                        && next == loop.header()
                                        && goesUnread(value, next, 0, false))) {
                            return true;
                        }
                        reached.set(next);
                    }
                }
            }
        }
        return false;
    }

    private int nextMention(Var value, int b, int from) {
        evidence.poll();
        for (int i = from; i < graph.block(b).instrs().size(); i++) {
            Instr instr = graph.block(b).instrs().get(i);
            if (instr.args().contains(value) || value.equals(instr.dest())) {
                return i;
            }
        }
        return -1;
    }

    /** Whether a call that may not read the value is its last use. */
    private boolean isIgnoredAt(Var value, int b, int use) {
        return steps[b][use] != null
                && steps[b][use].mayIgnore(value)
                && !liveness.isLiveOut(b, value)
                && nextMention(value, b, use + 1) < 0;
    }
}
