package dev.frugal.analysis;

import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The forward analysis of types and constants. A variable's type changes only where the variable is assigned, and
 * grows more general only at joins: costs that are read off it meet the constraints of thrifty code motion.
 */
public final class Types {
    private final Graph graph;
    private final Liveness liveness;
    private final Semantics semantics;
    private final boolean followConstants;
    private final Type[][] entries;
    private final Semantics.Meaning[][] meanings;
    private final Type[] current;
    private final BitSet pending = new BitSet();

    public Types(Graph graph, Liveness liveness, Semantics semantics) {
        this(graph, liveness, semantics, false);
    }

    /** An analysis that ignores the edges which constant conditions rule out. It is no basis for moving code. */
    public static Types conditional(Graph graph, Liveness liveness, Semantics semantics) {
        return new Types(graph, liveness, semantics, true);
    }

    private Types(Graph graph, Liveness liveness, Semantics semantics, boolean followConstants) {
        this.graph = graph;
        this.liveness = liveness;
        this.semantics = semantics;
        this.followConstants = followConstants;
        entries = new Type[graph.blockCount()][];
        meanings = new Semantics.Meaning[graph.blockCount()][];
        current = new Type[liveness.variableCount()];
        Arrays.fill(current, semantics.dialect().unassigned().withoutConstant());
        for (int p = 0; p < graph.params().size(); p++) {
            current[liveness.index(graph.params().get(p))] = graph.paramTypes().get(p);
        }
        flowInto(0);
        for (int b = 0; b >= 0; b = pending.nextSetBit(0)) {
            pending.clear(b);
            visit(b);
        }
    }

    private void visit(int b) {
        int[] live = liveness.liveIn(b);
        for (int v = 0; v < live.length; v++) {
            current[live[v]] = entries[b][v];
        }
        Block block = graph.block(b);
        if (meanings[b] == null) {
            meanings[b] = new Semantics.Meaning[block.instrs().size()];
        }
        int[] mentions = liveness.mentions(b);
        for (int i = 0, at = 0; i < meanings[b].length; i++, at++) {
            Instr instr = block.instrs().get(i);
            if (meanings[b][i] == null || !stillHolds(meanings[b][i], mentions, at)) {
                meanings[b][i] = meaning(instr, mentions, at);
            }
            at += instr.args().size();
            if (mentions[at] != Liveness.NO_VARIABLE) {
                current[mentions[at]] = meanings[b][i].result();
            }
        }
        if (followConstants
                && block.exit() instanceof Exit.Branch branch
                && now(branch.condition()).constant() instanceof Boolean taken) {
            flowInto(taken ? branch.ifTrue() : branch.ifFalse());
            return;
        }
        for (int target : graph.successors(b)) {
            flowInto(target);
        }
    }

    /** A loop's blocks are visited many times, and most of their instructions then see the types that they saw before. */
    private boolean stillHolds(Semantics.Meaning earlier, int[] mentions, int first) {
        for (int a = 0; a < earlier.args().size(); a++) {
            int variable = mentions[first + a];
            if (variable != Liveness.NO_VARIABLE
                    && current[variable] != earlier.args().get(a)) {
                return false;
            }
        }
        return true;
    }

    private Semantics.Meaning meaning(Instr instr, int[] mentions, int first) {
        Type[] args = new Type[instr.inputs().size()];
        for (int a = 0; a < args.length; a++) {
            int variable = mentions[first + a];
            args[a] = variable == Liveness.NO_VARIABLE ? now(instr.args().get(a)) : current[variable];
        }
        Semantics.Meaning meaning = semantics.meaning(instr.op(), Arrays.asList(args));
        if (instr.seen() == Instr.UNPROFILED || meaning.result().constant() != null) {
            return meaning;
        }
        return new Semantics.Meaning(
                meaning.args(),
                semantics.dialect().expecting(meaning.result(), instr.seen()),
                meaning.effects(),
                meaning.cost());
    }

    private Type now(Operand operand) {
        return operand instanceof Const constant
                ? semantics.dialect().typeOf(constant.value())
                : current[liveness.index((Var) operand)];
    }

    /**
     * Only a join keeps what earlier visits brought, and every cycle has one. Elsewhere that could be more than arrives in
     * the end: a product of constants may fold to a big integer, where that of any small ones is expected to be small.
     */
    private void flowInto(int b) {
        int[] live = liveness.liveIn(b);
        Type[] entry = entries[b];
        if (entry == null) {
            entry = new Type[live.length];
            Arrays.fill(entry, Type.NONE);
            entries[b] = entry;
            pending.set(b);
        }
        boolean isJoin = graph.isJoin(b);
        for (int v = 0; v < live.length; v++) {
            Type arriving = isJoin ? entry[v].join(current[live[v]]) : current[live[v]];
            if (arriving != entry[v] && (isJoin || !arriving.equals(entry[v]))) {
                entry[v] = arriving;
                pending.set(b);
            }
        }
    }

    /** Whether control can reach the block; always so unless the analysis is {@link #conditional}. */
    public boolean reaches(int block) {
        return entries[block] != null;
    }

    /** What an instruction means on the types that reach it. */
    public Semantics.Meaning of(int block, int index) {
        return meanings[block][index];
    }

    /** The type of a variable, given by its number, at a block's entry; {@link Type#ANY} if it is not live there. */
    public Type atEntry(int block, int variable) {
        int at = Arrays.binarySearch(liveness.liveIn(block), variable);
        return at < 0 ? Type.ANY : entries[block][at];
    }

    /** The type of an operand before an instruction, or before the exit if the index is the block's length. */
    public Type before(int block, int index, Operand operand) {
        if (operand instanceof Const constant) {
            return semantics.dialect().typeOf(constant.value());
        }
        List<Instr> instrs = graph.block(block).instrs();
        for (int i = index; i >= 0; i--) {
            if (i < index && operand.equals(instrs.get(i).dest())) {
                return meanings[block][i].result();
            }
            int use = i < instrs.size() ? instrs.get(i).inputs().indexOf(operand) : -1;
            if (use >= 0) {
                return meanings[block][i].args().get(use);
            }
        }
        return atEntry(block, liveness.index((Var) operand));
    }
}
