package dev.frugal.truffle.hosting.build;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.GraphBuilder;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.truffle.hosting.profile.Part;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the graph of a region or of a copy. A region is a row of <em>steps</em>: the statements and tests between which the
 * host's nodes can take over. A guard that fails goes back to the start of its step, so none stands after an effect.
 */
final class Emitter {
    enum Mode {
        /** Nothing has happened that could be seen. */
        CLEAN,
        /** A fast path has stored, so no guard may follow. */
        STORED,
        /** The host's nodes have run, and its frame has the variables until the step ends. */
        ON_FRAME
    }

    /** Why a guard stands where it does. */
    enum Purpose {
        ENTRY,
        BIRTH,
        OPERAND,
        OTHER
    }

    /** What the pruning of guards needs to know of one. */
    record Reason(Purpose purpose, Type profile) {}

    final GraphBuilder graph = new GraphBuilder();
    final Map<Integer, Reason> reasons = new HashMap<>();
    final Unit unit;

    /** The variable of each slot that the region mentions, and of each argument under the complement of its index. A copy has none. */
    private final Map<Integer, Var> variables;

    private final List<Integer> assigned;
    private final Set<String> names = new HashSet<>();

    Mode mode = Mode.CLEAN;
    private @Nullable Part step;
    private FrameState.Stage stage = FrameState.Stage.BEFORE;
    private List<Operand> state = List.of();

    Emitter(Unit unit, List<Integer> assigned) {
        this.unit = unit;
        this.assigned = assigned;
        variables = new LinkedHashMap<>();
    }

    Var newVariable(String name) {
        String unique = name;
        for (int n = 2; !names.add(unique); n++) {
            unique = name + "_" + n;
        }
        return new Var(unique);
    }

    void declare(int slot, Var variable) {
        variables.put(slot, variable);
    }

    @Nullable
    Part step() {
        return step;
    }

    /** Starts a step. The variables in {@code early} change before its last guard, so their values are kept. */
    void begin(Part part, BitSet early) {
        step = part;
        stage = FrameState.Stage.BEFORE;
        state = new ArrayList<>();
        for (int slot : assigned) {
            Var variable = requireNonNull(variables.get(slot));
            state.add(early.get(slot) ? copy(variable) : variable);
        }
    }

    void end(Operand result) {
        if (mode == Mode.ON_FRAME) {
            leaveFrame(requireNonNull(step), result);
        }
        step = null;
        mode = Mode.CLEAN;
    }

    Var copy(Operand operand) {
        Var copy = graph.temporary();
        graph.add(Instr.copy(copy, operand, Site.NONE));
        return copy;
    }

    /** Starts a step that only guards the value of one which has ended. */
    void beginAfter(Part part) {
        begin(part, new BitSet());
        stage = FrameState.Stage.AFTER;
    }

    /** The guard that follows has to fail only if a store has bailed out. */
    void expectStore() {
        stage = FrameState.Stage.BAILED_OUT;
    }

    private int frameState(@Nullable Consumer<Object> onFailure) {
        return unit.add(new FrameState(requireNonNull(step), stage, assigned, onFailure));
    }

    /** Guards an operand in place, so that all later uses gain by it. */
    Operand guard(Operand subject, Type expected, Reason reason, Site site, @Nullable Consumer<Object> onFailure) {
        if (mode != Mode.CLEAN) {
            throw new IllegalStateException("a guard would follow an effect");
        }
        if (subject instanceof Const constant && expected.includes(unit.dialect.typeOf(constant.value()))) {
            return subject;
        }
        Var result = subject instanceof Var variable ? variable : graph.temporary();
        int index = frameState(onFailure);
        reasons.put(index, reason);
        graph.add(new Instr(result, new Guard(expected, index), join(subject, state), site));
        return result;
    }

    void require(Operand condition, boolean truth, Site site, @Nullable Consumer<Object> onFailure) {
        Type expected = unit.dialect.typeOf(truth);
        guard(copy(condition), expected, new Reason(Purpose.OTHER, expected), site, onFailure);
    }

    /** Lets a tool take over. */
    void poll() {
        graph.add(new Instr(
                graph.temporary(), new Guard(Guard.POLL, frameState(null)), join(new Const(true), state), Site.NONE));
    }

    /**
     * For the checking mode. It is a poll whose state is an operation's result and operands, so the passes keep those values and
     * all memory up to date here, and remain free to move the operation itself.
     */
    void mark(Plan.Mark mark, Operand result, List<Operand> operands) {
        int index = unit.add(new FrameState(mark.part(), FrameState.Stage.AFTER));
        unit.marks.put(index, mark);
        graph.add(new Instr(
                graph.temporary(),
                new Guard(Guard.POLL, index),
                join(new Const(true), join(result, operands)),
                Site.NONE));
    }

    /** Hands the step to the host. */
    void deoptimize(boolean isCopy) {
        Op op = isCopy ? Calls.Bailout.BAILOUT : new HostOp.Deoptimize(frameState(null));
        graph.end(new Exit.Return(graph.compute(op, Site.NONE, state.toArray(new Operand[0])), Site.NONE));
    }

    void enterFrame() {
        if (mode != Mode.ON_FRAME) {
            spill();
            mode = Mode.ON_FRAME;
        }
    }

    void spill() {
        graph.add(new Instr(null, new HostOp.Spill(assigned), operands(assigned), Site.NONE));
    }

    /** Takes back the variables that the step may have changed, after a check that it has changed no other. */
    private void leaveFrame(Part part, Operand result) {
        BitSet changed = part.assigned();
        List<Integer> arguments = part.argumentsAfter(unit.entries.root);
        List<Integer> kept = new ArrayList<>();
        List<Integer> reloaded = new ArrayList<>();
        for (int slot : variables.keySet()) {
            if (slot >= 0) {
                (changed.get(slot) ? reloaded : kept).add(slot);
            } else if (arguments.contains(~slot)) {
                (unit.entries.function.outline.assignedArguments.contains(~slot) ? reloaded : kept).add(slot);
            }
        }
        int index = unit.add(new FrameState(part, FrameState.Stage.AFTER));
        graph.add(new Instr(null, new HostOp.Compare(kept, index), join(result, operands(kept)), Site.NONE));
        for (int slot : reloaded) {
            graph.add(new Instr(variables.get(slot), new HostOp.Reload(slot), List.of(), Site.NONE));
        }
        release();
    }

    /** Has the frame let go of the variables that the region assigns. Each way back to the host writes them again. */
    void release() {
        if (!assigned.isEmpty()) {
            graph.add(new Instr(null, new HostOp.Release(assigned), List.of(), Site.NONE));
        }
    }

    private List<Operand> operands(List<Integer> slots) {
        return slots.stream()
                .<Operand>map(slot -> requireNonNull(variables.get(slot)))
                .toList();
    }

    private static List<Operand> join(Operand first, List<Operand> rest) {
        List<Operand> all = new ArrayList<>(rest);
        all.addFirst(first);
        return all;
    }
}
