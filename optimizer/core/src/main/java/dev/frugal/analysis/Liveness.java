package dev.frugal.analysis;

import static java.util.Objects.requireNonNull;

import dev.frugal.dataflow.BitTable;
import dev.frugal.dataflow.Dataflow;
import dev.frugal.dataflow.Flow;
import dev.frugal.dataflow.Problem;
import dev.frugal.ir.Block;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Numbers a graph's variables, and finds those that are live at the borders of each block. */
public final class Liveness {
    /** Stands in {@link #mentions} for a constant, and for an operand or a destination that is absent. */
    static final int NO_VARIABLE = -1;

    private final Map<Var, Integer> indices;
    private final Var[] variables;
    private final int[][] mentions;
    private final int[][] liveIn;
    private final BitTable liveOut;
    private final int crossing;

    public Liveness(Graph graph) {
        Numbering numbering = new Numbering(graph);
        indices = numbering.indices;
        variables = numbering.variables;
        mentions = numbering.mentions;
        crossing = numbering.crossing;
        BitTable reads = new BitTable(graph.blockCount(), crossing);
        BitTable writes = reads.blank();
        for (int b = 0; b < graph.blockCount(); b++) {
            int at = 0;
            for (Instr instr : graph.block(b).instrs()) {
                for (int a = instr.args().size(); a > 0; a--) {
                    read(mentions[b][at++], b, reads, writes);
                }
                int dest = mentions[b][at++];
                if (crosses(dest)) {
                    writes.set(b, dest);
                }
            }
            read(mentions[b][at], b, reads, writes);
        }
        Dataflow live = Problem.backward(Flow.ofBlocks(graph), Problem.Paths.SOME)
                .gen(reads)
                .kill(writes)
                .solve();
        liveOut = live.before();
        liveIn = new int[graph.blockCount()][];
        for (int b = 0; b < liveIn.length; b++) {
            liveIn[b] = live.after().row(b);
        }
    }

    private boolean crosses(int variable) {
        return variable != NO_VARIABLE && variable < crossing;
    }

    private void read(int variable, int block, BitTable reads, BitTable writes) {
        if (crosses(variable) && !writes.get(block, variable)) {
            reads.set(block, variable);
        }
    }

    /** A block's variables by number: each instruction's operands and then its destination, and last the exit's operand. */
    int[] mentions(int block) {
        return mentions[block];
    }

    public int variableCount() {
        return variables.length;
    }

    /** The number of a variable of the graph. */
    public int index(Var variable) {
        return requireNonNull(indices.get(variable), variable.name());
    }

    public Var variable(int index) {
        return variables[index];
    }

    /** The numbers of the variables live at a block's entry, in rising order. The array must not be changed. */
    public int[] liveIn(int block) {
        return liveIn[block];
    }

    public int[] liveOut(int block) {
        return liveOut.row(block);
    }

    public boolean isLiveOut(int block, Var variable) {
        int index = index(variable);
        return index < crossing && liveOut.get(block, index);
    }

    /** The variables live at a block's exit, before the exit reads its operand: where a backward walk starts. */
    public BitSet atExit(int block, Exit exit) {
        BitSet live = new BitSet();
        for (int variable : liveOut(block)) {
            live.set(variable);
        }
        if (exit.operand() instanceof Var variable) {
            live.set(index(variable));
        }
        return live;
    }

    /** How often each instruction's result is read in its block. One that is read in a later block counts two more. */
    public int[] countReads(int b, Block block) {
        Map<Operand, Integer> reads = new HashMap<>();
        for (int variable : liveOut(b)) {
            reads.put(variable(variable), 2);
        }
        if (block.exit().operand() instanceof Var read) {
            reads.put(read, reads.getOrDefault(read, 0) + 1);
        }
        int[] counts = new int[block.instrs().size()];
        for (int i = counts.length - 1; i >= 0; i--) {
            Instr instr = block.instrs().get(i);
            Integer count = instr.dest() == null ? null : reads.remove(instr.dest());
            counts[i] = count == null ? 0 : count;
            for (Operand arg : instr.args()) {
                if (arg instanceof Var) {
                    reads.put(arg, reads.getOrDefault(arg, 0) + 1);
                }
            }
        }
        return counts;
    }

    /** Turns the variables live after an instruction into those live before it. */
    public void stepBack(Instr instr, BitSet live) {
        if (instr.dest() != null) {
            live.clear(index(instr.dest()));
        }
        for (Operand arg : instr.args()) {
            if (arg instanceof Var variable) {
                live.set(index(variable));
            }
        }
    }
}
