package dev.frugal.partition;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.pass.PassContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Kildall's analysis on structured partition DAGs (1991, section 5.1): the equivalences that hold at every point,
 * and the backward substitution that relates the classes on the two sides of a join.
 */
public final class ValueAnalysis {
    private static final int OPTIMISTIC_SWEEPS = 8;
    private static final int DEEPEST_MEET = 4;
    private static final int DEEPEST_SUBSTITUTION = 24;

    /** Up to so many variables, looking through them is quicker than making a table for each block. */
    private static final int MOST_SCANNED = 256;

    private record Crossing(Value value, int from) {}

    /** What one edge brings to a block: a class for each of the block's slots. */
    @SuppressWarnings("ArrayRecordComponent") // Arrivals are never compared as records.
    private record Arrival(Value[] bySlot) {}

    /** What is known of one block. */
    private static final class Facts {
        /** The variables that are live at the entry, and then the states of memory. */
        final int[] slots;

        /** By predecessor; null for one that has not been visited. */
        final Arrival[] arrivals;

        /** By instruction. */
        final Value[] results;

        final Evaluator.@Nullable Expression[] expressions;

        /** By slot. */
        Value[] atEntry = {};

        Value[] memoriesAtExit = {};

        Facts(int[] slots, int predecessors, int instructions) {
            this.slots = slots;
            arrivals = new Arrival[predecessors];
            results = new Value[instructions];
            expressions = new Evaluator.Expression[instructions];
        }
    }

    private final Graph graph;
    private final Liveness liveness;
    private final Types types;
    private final PartitionDag dag;
    private final Evaluator state;
    private final Facts[] blocks;
    private final Invariants invariants;
    private final Map<Integer, Map<Value, Var>> held = new HashMap<>();
    private final Map<Crossing, Optional<Value>> translations = new HashMap<>();

    public ValueAnalysis(Graph graph, PassContext context, boolean laws) {
        this.graph = graph;
        liveness = context.liveness(graph);
        types = context.types(graph);
        dag = new PartitionDag(context.semantics(), laws);
        state = new Evaluator(graph, context, dag);
        int count = graph.blockCount();
        blocks = new Facts[count];
        for (int b = 0; b < count; b++) {
            blocks[b] = new Facts(
                    state.slotsAtEntry(b),
                    graph.predecessors(b).length,
                    graph.block(b).instrs().size());
        }
        invariants = new Invariants(graph, context, state);
        boolean changed = true;
        for (int sweep = 0; changed && sweep <= OPTIMISTIC_SWEEPS; sweep++) {
            changed = false;
            for (int b = 0; b < count; b++) {
                blocks[b].atEntry = meet(b, sweep == OPTIMISTIC_SWEEPS);
                changed |= visit(b);
            }
        }
    }

    /** Runs a block, and says whether what it brings along a cycle has changed. */
    private boolean visit(int b) {
        enter(b);
        for (int i = 0; i < blocks[b].results.length; i++) {
            blocks[b].expressions[i] = state.expression(b, i);
            blocks[b].results[i] = state.step(b, i);
        }
        blocks[b].memoriesAtExit =
                valuesOf(Arrays.copyOfRange(blocks[b].slots, liveness.liveIn(b).length, blocks[b].slots.length));
        boolean changed = false;
        for (int s : graph.successors(b)) {
            Value[] brought = valuesOf(blocks[s].slots);
            for (int p = 0; p < blocks[s].arrivals.length; p++) {
                if (graph.predecessors(s)[p] == b) {
                    changed |= s <= b
                            && (blocks[s].arrivals[p] == null
                                    || !Arrays.equals(brought, blocks[s].arrivals[p].bySlot()));
                    blocks[s].arrivals[p] = new Arrival(brought);
                }
            }
        }
        return changed;
    }

    private Value[] valuesOf(int[] which) {
        Value[] values = new Value[which.length];
        for (int i = 0; i < which.length; i++) {
            values[i] = state.get(which[i]);
        }
        return values;
    }

    /** The meet of the predecessors' DAGs. When giving up, it assumes nothing about what a cycle brings. */
    private Value[] meet(int b, boolean givingUp) {
        if (blocks[b].arrivals.length == 1) {
            return blocks[b].arrivals[0].bySlot();
        }

        List<Integer> edges = IntStream.range(0, blocks[b].arrivals.length)
                .filter(p -> blocks[b].arrivals[p] != null)
                .boxed()
                .toList();

        Value[] met = new Value[blocks[b].slots.length];
        Map<List<Value>, Integer> roots = new HashMap<>();
        List<List<Value>> tuples = new ArrayList<>();
        for (int i = 0; i < met.length; i++) {
            met[i] = givingUp ? null : agreed(b, i);
            if (met[i] != null) {
                tuples.add(List.of());
                continue;
            }
            // A cycle hands back what it does not assign, whatever an earlier sweep called it.
            List<Value> tuple = new ArrayList<>(edges.size());
            boolean circular = false;
            for (int p : edges) {
                int from = graph.predecessors(b)[p];
                boolean handedBack = invariants.isHandedBack(blocks[b].slots[i], from, b);
                circular |= from >= b && !handedBack;
                tuple.add(handedBack ? null : blocks[b].arrivals[p].bySlot()[i]);
            }
            if (b == 0 || (givingUp && (circular || invariants.isIrreducible(b)))) {
                met[i] = leaf(b, blocks[b].slots[i]);
            } else if (isUniform(tuple)) {
                met[i] = tuple.getFirst();
            } else {
                roots.putIfAbsent(tuple, blocks[b].slots[i]);
            }
            tuples.add(tuple);
        }
        Map<List<Value>, Value> memo = new HashMap<>();
        for (int i = 0; i < met.length; i++) {
            if (met[i] == null) {
                met[i] = requireNonNull(meet(b, tuples.get(i), roots, memo, 0));
            }
        }
        return met;
    }

    /** The class that all edges so far bring to one of a block's slots, as they do for most; null if they differ. */
    private @Nullable Value agreed(int b, int i) {
        Value first = null;
        for (Arrival arrival : blocks[b].arrivals) {
            if (arrival != null && first == null) {
                first = arrival.bySlot()[i];
            } else if (arrival != null && arrival.bySlot()[i] != first) {
                return null;
            }
        }
        return first;
    }

    private static boolean isUniform(List<Value> tuple) {
        for (Value value : tuple) {
            if (value != null && value != tuple.getFirst()) {
                return false;
            }
        }
        return true;
    }

    private Value leaf(int b, int slot) {
        return dag.atEntry(b, slot, state.isMemory(slot) ? Type.ANY : types.atEntry(b, slot));
    }

    /** The class that stands for one class of each predecessor, or null if no variable or term denotes it. */
    private @Nullable Value meet(
            int b, List<Value> tuple, Map<List<Value>, Integer> roots, Map<List<Value>, Value> memo, int depth) {
        if (isUniform(tuple)) {
            return tuple.getFirst();
        }
        Value met = memo.get(tuple);
        if (met == null
                && depth < DEEPEST_MEET
                && tuple.getFirst().shape instanceof Value.Application model
                && tuple.stream()
                        .allMatch(value -> value != null
                                && value.shape instanceof Value.Application other
                                && other.op().equals(model.op())
                                && children(other).size() == children(model).size()
                                && other.args().size() == model.args().size())) {
            List<Value> parts = new ArrayList<>();
            for (int c = 0; c < children(model).size() && !parts.contains(null); c++) {
                int child = c;
                parts.add(meet(
                        b,
                        tuple.stream()
                                .map(value -> children((Value.Application) value.shape)
                                        .get(child))
                                .toList(),
                        roots,
                        memo,
                        depth + 1));
            }
            met = parts.contains(null) ? null : rebuild(model, parts);
        }
        Integer root = roots.get(tuple);
        if (met == null && root != null) {
            met = leaf(b, root);
        }
        if (met != null) {
            memo.put(tuple, met);
        }
        return met;
    }

    private static List<Value> children(Value.Application application) {
        return application.memory() == null
                ? application.args()
                : Stream.concat(application.args().stream(), Stream.of(application.memory()))
                        .toList();
    }

    private Value rebuild(Value.Application model, List<Value> children) {
        return dag.apply(
                model.op(),
                List.copyOf(children.subList(0, model.args().size())),
                model.memory() == null ? null : children.getLast());
    }

    public PartitionDag dag() {
        return dag;
    }

    /** The one evaluator of this analysis, set to a block's entry. */
    public Evaluator enter(int block) {
        state.load(blocks[block].slots, blocks[block].atEntry);
        return state;
    }

    public Value result(int block, int index) {
        return blocks[block].results[index];
    }

    public Evaluator.@Nullable Expression expression(int block, int index) {
        return blocks[block].expressions[index];
    }

    /** The classes that a live variable is in at a block's entry, with one such variable each. */
    public Map<Value, Var> heldAtEntry(int block) {
        return held.computeIfAbsent(block, _ -> {
            Map<Value, Var> found = new LinkedHashMap<>();
            for (int i = 0; i < liveness.liveIn(block).length; i++) {
                found.putIfAbsent(blocks[block].atEntry[i], liveness.variable(blocks[block].slots[i]));
            }
            return found;
        });
    }

    /** The first live variable that is in a class at a block's entry, or null. */
    public @Nullable Var holderAtEntry(int block, Value value) {
        Value[] atEntry = blocks[block].atEntry;
        int live = liveness.liveIn(block).length;
        if (live > MOST_SCANNED) {
            return heldAtEntry(block).get(value);
        }
        for (int i = 0; i < live; i++) {
            if (atEntry[i] == value) {
                return liveness.variable(blocks[block].slots[i]);
            }
        }
        return null;
    }

    /** The variables that a loop keeps equal to another variable, each with that other one. */
    public Map<Var, Var> twins(int block) {
        Map<Var, Var> twins = new LinkedHashMap<>();
        for (int i = 0; i < liveness.liveIn(block).length && graph.isCycleHead(block); i++) {
            if (blocks[block].atEntry[i].rank == 2 * block
                    && blocks[block].atEntry[i].shape instanceof Value.Leaf leaf
                    && leaf.slot() != blocks[block].slots[i]) {
                twins.put(liveness.variable(blocks[block].slots[i]), liveness.variable(leaf.slot()));
            }
        }
        return twins;
    }

    /** The class that an expression would have at a block's exit. */
    public Value atExit(int block, Evaluator.Expression expression) {
        int slot = state.memorySlot(expression.reads());
        return dag.apply(
                expression.op(),
                expression.args(),
                slot < 0 ? null : blocks[block].memoriesAtExit[slot - liveness.variableCount()]);
    }

    /** The class at the exit of {@code from} that becomes this one at the entry of {@code to}; null if none does. */
    public @Nullable Value translate(Value value, int from, int to) {
        return value.existsAtEntry(to) ? substitute(value, from, to, 0) : null;
    }

    private @Nullable Value substitute(Value value, int from, int to, int depth) {
        if (value.rank < 2 * to) {
            return value;
        }
        if (depth > DEEPEST_SUBSTITUTION) {
            return null;
        }
        // The value's rank names the block that is entered, so the key needs only the edge's source.
        Crossing key = new Crossing(value, from);
        Optional<Value> known = translations.get(key);
        if (known == null) {
            known = Optional.ofNullable(
                    switch (value.shape) {
                        case Value.Constant _ -> value;
                        case Value.Leaf leaf -> brought(leaf.slot(), from, to);
                        case Value.Application application -> {
                            List<Value> parts = new ArrayList<>();
                            children(application).forEach(child -> parts.add(substitute(child, from, to, depth + 1)));
                            yield parts.contains(null) ? null : rebuild(application, parts);
                        }
                        case Polynomial polynomial -> {
                            Polynomial earlier =
                                    polynomial.substitute(factor -> substitute(factor, from, to, depth + 1));
                            yield earlier == null ? null : dag.valueOf(earlier);
                        }
                    });
            translations.put(key, known);
        }
        return known.orElse(null);
    }

    private Value brought(int slot, int from, int to) {
        Arrival arrival = blocks[to].arrivals[Arrays.binarySearch(graph.predecessors(to), from)];
        return arrival.bySlot()[Arrays.binarySearch(blocks[to].slots, slot)];
    }
}
