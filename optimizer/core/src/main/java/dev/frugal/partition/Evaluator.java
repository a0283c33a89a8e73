package dev.frugal.partition;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Const;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.pass.PassContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The flow function on partition DAGs: which class each variable is in, as instructions run. Memory takes part as one
 * further variable for each set of heaps that the function reads.
 */
public final class Evaluator {
    private static final int MOST_MEMORIES = 48;

    /** An operation on classes, as an instruction spells it. {@code reads} are the heaps that it reads. */
    public record Expression(Op op, List<Value> args, long reads) {}

    private final Graph graph;
    private final Liveness liveness;
    private final Types types;
    private final PartitionDag dag;
    private final List<Long> memories = new ArrayList<>();
    private final Value[] slots;
    private final int[] stamps;
    private int stamp;

    public Evaluator(Graph graph, PassContext context, PartitionDag dag) {
        this.graph = graph;
        this.dag = dag;
        liveness = context.liveness(graph);
        types = context.types(graph);
        for (int b = 0; b < graph.blockCount(); b++) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                Effects effects = types.of(b, i).effects();
                long heaps = memories.size() < MOST_MEMORIES ? effects.reads() : -1;
                if (effects.isTerm() && effects.reads() != 0 && !memories.contains(heaps)) {
                    memories.add(heaps);
                }
            }
        }
        slots = new Value[liveness.variableCount() + memories.size()];
        stamps = new int[slots.length];
    }

    /** The slots that matter at a block's entry: its live variables, then the memories. */
    public int[] slotsAtEntry(int block) {
        return withMemories(liveness.liveIn(block));
    }

    /** Those of {@link #slotsAtEntry} that the block's own code can ask for. */
    public int[] slotsReadIn(int block) {
        BitSet read = new BitSet();
        if (graph.block(block).exit().operand() instanceof Var variable) {
            read.set(liveness.index(variable));
        }
        graph.block(block).instrs().reversed().forEach(instr -> liveness.stepBack(instr, read));
        return withMemories(read.stream().toArray());
    }

    private int[] withMemories(int[] live) {
        int[] all = Arrays.copyOf(live, live.length + memories.size());
        for (int m = 0; m < memories.size(); m++) {
            all[live.length + m] = liveness.variableCount() + m;
        }
        return all;
    }

    public boolean isMemory(int slot) {
        return slot >= liveness.variableCount();
    }

    /** The slot of the memory that covers the heaps, or -1 if they are none or no memory covers them. */
    int memorySlot(long heaps) {
        int exact = heaps == 0 ? -1 : memories.indexOf(heaps);
        int at = heaps == 0 || exact >= 0 ? exact : memories.indexOf(-1L);
        return at < 0 ? -1 : liveness.variableCount() + at;
    }

    long heapsOf(int slot) {
        return memories.get(slot - liveness.variableCount());
    }

    /** Forgets everything, then gives the slots these values. */
    public void load(int[] which, Value[] values) {
        stamp++;
        for (int i = 0; i < which.length; i++) {
            set(which[i], values[i]);
        }
    }

    private void set(int slot, Value value) {
        slots[slot] = value;
        stamps[slot] = stamp;
    }

    public Value get(int slot) {
        return slots[slot];
    }

    /** Puts a variable into a class that is known to equal its own. */
    public void assign(Var variable, Value value) {
        set(liveness.index(variable), value);
    }

    /** The class of an operand, or null for a variable that was neither loaded nor assigned since. */
    public @Nullable Value valueOf(Operand operand) {
        if (operand instanceof Const constant) {
            return dag.constant(constant.value());
        }
        int slot = liveness.index((Var) operand);
        return stamps[slot] == stamp ? slots[slot] : null;
    }

    /** The state of the memory that covers the heaps, or null if they are none. */
    public @Nullable Value memory(long heaps) {
        int slot = memorySlot(heaps);
        return slot < 0 ? null : slots[slot];
    }

    /** The class that a term would have now, or null if an operand's is unknown. */
    public @Nullable Value evaluate(Op op, List<Operand> args, long reads) {
        List<Value> values = new ArrayList<>();
        args.forEach(arg -> values.add(valueOf(arg)));
        return values.contains(null) || (reads != 0 && memory(reads) == null)
                ? null
                : dag.apply(op, values, memory(reads));
    }

    /** How an instruction that is about to run spells its value; null if it is a copy, or no term. */
    public @Nullable Expression expression(int block, int index) {
        Instr instr = graph.block(block).instrs().get(index);
        Effects effects = types.of(block, index).effects();
        return instr.isCopy() || instr.dest() == null || !effects.isTerm()
                ? null
                : new Expression(instr.op().generic(), operands(instr), effects.reads());
    }

    private List<Value> operands(Instr instr) {
        Value[] values = new Value[instr.inputs().size()];
        for (int a = 0; a < values.length; a++) {
            values[a] = requireNonNull(valueOf(instr.args().get(a)));
        }
        return List.of(values);
    }

    /** Runs an instruction, and returns the class of its result. */
    public Value step(int block, int index) {
        Instr instr = graph.block(block).instrs().get(index);
        Semantics.Meaning meaning = types.of(block, index);
        Expression expression = expression(block, index);
        Value result = instr.isCopy()
                ? operands(instr).getFirst()
                : expression != null
                        ? dag.apply(expression.op(), expression.args(), memory(expression.reads()))
                        : dag.defined(block, index, -1, meaning.result());
        for (int m = 0; m < memories.size() && meaning.effects().writes() != 0; m++) {
            if ((memories.get(m) & meaning.effects().writes()) != 0) {
                int slot = liveness.variableCount() + m;
                Value state = dag.defined(block, index, m, Type.ANY);
                Op load = Attempt.bare(instr.op()).loadsBack();
                if (load != null) {
                    List<Value> args = operands(instr);
                    // A handler begins a new state only for the memories that attempts read.
                    boolean succeeded = !(instr.op() instanceof Attempt) || (memories.get(m) & Attempt.FAILURES) != 0;
                    state.store = new Value.Store(
                            load, args.subList(0, args.size() - 1), succeeded ? args.getLast() : null, slots[slot]);
                }
                set(slot, state);
            }
        }
        if (instr.dest() != null) {
            set(liveness.index(instr.dest()), result);
        }
        return result;
    }
}
