package dev.frugal.strength;

import dev.frugal.analysis.Degrees;
import dev.frugal.analysis.Handlers;
import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Var;
import dev.frugal.pass.PassContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values that every trip of a loop computes as polynomials in the number of that trip. */
final class Trip {
    /** One such value. */
    sealed interface Value {
        int degree();
    }

    /** What an operand holds at the head of the trip: an invariant, or an induction variable. */
    record Given(Operand operand, int degree) implements Value {}

    /** The result of the instruction at a place. Its operands are in {@link Trip#operands}. */
    record Made(int block, int index, int degree) implements Value {}

    private final Graph graph;
    private final PassContext context;
    private final Loops.Loop loop;
    private final Ring ring;

    /** The blocks that each trip runs once, in order. */
    private final List<Integer> spine = new ArrayList<>();

    private final Set<Operand> assigned = new HashSet<>();
    private final Set<Operand> assignedElsewhere = new HashSet<>();
    private final Map<Operand, Value> current = new HashMap<>();
    private final Map<Made, List<Value>> operands = new HashMap<>();
    private final Set<Made> used = new LinkedHashSet<>();
    private boolean redefines;

    Trip(Graph graph, PassContext context, Loops.Loop loop, Ring ring) {
        this.graph = graph;
        this.context = context;
        this.loop = loop;
        this.ring = ring;
        if (inspect()) {
            walk(Set.copyOf(assigned));
            Set<Operand> stepping = new HashSet<>(assigned);
            stepping.removeIf(variable -> !steps(variable));
            walk(stepping);
        }
    }

    /** The results that something other than such a polynomial reads. */
    Set<Made> used() {
        return used;
    }

    /** The first block from which a trip gets to a value without passing a way out of the loop, other than one to a handler. */
    int certainFrom(Made value) {
        int lastWayOut = -1;
        for (int b : loop.blocks()) {
            if (b < value.block()
                    && Handlers.attemptEnding(graph.block(b)) == null
                    && !Arrays.stream(graph.successors(b)).allMatch(loop::contains)) {
                lastWayOut = b;
            }
        }
        int after = lastWayOut;
        return spine.stream().filter(b -> b > after).findFirst().orElseThrow();
    }

    List<Value> operands(Made value) {
        return operands.getOrDefault(value, List.of());
    }

    Instr instr(Made value) {
        return graph.block(value.block()).instrs().get(value.index());
    }

    Semantics.Meaning meaning(Made value) {
        return context.types(graph).of(value.block(), value.index());
    }

    /** False if the loop holds a cycle with several entries, which could run a block of the spine twice. */
    private boolean inspect() {
        Loops loops = context.loops(graph);
        for (int b : loop.blocks()) {
            for (int from : graph.predecessors(b)) {
                if (from >= b && !loops.dominates(b, from)) {
                    return false;
                }
            }
            boolean once = loop.equals(loops.around(b)) && loops.runsEveryIteration(loop, b);
            if (once) {
                spine.add(b);
            }
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                redefines |= (context.types(graph).of(b, i).effects().writes() & Effects.CODE) != 0;
                if (graph.block(b).instrs().get(i).dest() instanceof Var dest) {
                    assigned.add(dest);
                    if (!once) {
                        assignedElsewhere.add(dest);
                    }
                }
            }
        }
        return true;
    }

    /** Whether the trip that was walked has added an invariant to the variable, or subtracted one. */
    private boolean steps(Operand variable) {
        if (!(current.get(variable) instanceof Made last)) {
            return false;
        }
        int own = operands(last).indexOf(new Given(variable, 1));
        return (instr(last).op().generic().equals(ring.add())
                        ? own >= 0
                        : own == 0 && instr(last).op().generic().equals(ring.subtract()))
                && operands(last).get(1 - own).degree() == 0;
    }

    private void walk(Set<Operand> stepping) {
        current.clear();
        operands.clear();
        used.clear();
        stepping.forEach(variable -> current.put(variable, new Given(variable, 1)));
        Liveness liveness = context.liveness(graph);
        for (int s = 0; s < spine.size(); s++) {
            int b = spine.get(s);
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                step(b, i);
            }
            if (graph.block(b).exit().operand() instanceof Operand read) {
                use(read);
            }
            for (int next : graph.successors(b)) {
                if (s + 1 == spine.size() || next != spine.get(s + 1)) {
                    for (int variable : liveness.liveIn(next)) {
                        use(liveness.variable(variable));
                    }
                }
            }
        }
    }

    private void step(int block, int index) {
        Instr instr = graph.block(block).instrs().get(index);
        Value result = instr.isCopy() ? valueOf(instr.args().getFirst()) : made(block, index, instr);
        if (result == null || instr.dest() == null || assignedElsewhere.contains(instr.dest())) {
            instr.args().forEach(this::use);
            current.remove(instr.dest());
        } else {
            current.put(instr.dest(), result);
        }
    }

    private @Nullable Made made(int block, int index, Instr instr) {
        List<Value> args = new ArrayList<>();
        for (Operand arg : instr.args()) {
            if (!(valueOf(arg) instanceof Value value)) {
                return null;
            }
            args.add(value);
        }
        Semantics.Meaning meaning = context.types(graph).of(block, index);
        int degree = redefines && meaning.effects().reads() != 0
                ? -1
                : Degrees.of(
                        instr.op(), meaning, args.stream().map(Value::degree).toList(), ring, context.semantics());
        if (degree < 0) {
            return null;
        }
        Made made = new Made(block, index, degree);
        operands.put(made, args);
        return made;
    }

    private @Nullable Value valueOf(Operand operand) {
        if (!assigned.contains(operand)) {
            return new Given(operand, 0);
        }
        return assignedElsewhere.contains(operand) ? null : current.get(operand);
    }

    private void use(Operand operand) {
        if (valueOf(operand) instanceof Made made) {
            used.add(made);
        }
    }
}
