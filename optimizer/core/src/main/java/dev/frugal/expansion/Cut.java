package dev.frugal.expansion;

import static java.util.Objects.requireNonNull;

import dev.frugal.expansion.Annotation.Holder;
import dev.frugal.expansion.Naming.Place;
import dev.frugal.ir.Op;
import dev.frugal.ir.Var;
import dev.frugal.partition.Evaluator;
import dev.frugal.partition.Evaluator.Expression;
import dev.frugal.partition.PartitionDag;
import dev.frugal.partition.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The second step of the k-restricted flow function, on an edge into a block. It cuts from the DAG whatever no term can
 * refer to any more, and names the rest after the block's variables, so that equal DAGs become equal annotations.
 */
final class Cut {
    private static final int MOST_WAYS = 16;

    /**
     * What is kept.
     *
     * @param constants whether the variable in a slot stays known to be a constant
     * @param respelled whether the terms over a constant that a slot forgets are still known as terms over its variable
     * @param exact whether variables that forget one number stay equal, and those that keep one know where it was folded
     * @param recomputed which operations still lie ahead
     * @param depth how many operators deep a term may reach without passing a holder; 1 in the paper
     */
    record Policy(IntPredicate constants, IntPredicate respelled, boolean exact, Predicate<Op> recomputed, int depth) {}

    final Map<Value, List<Walk.Spelled>> spellings = new HashMap<>();

    private final Walk walk;
    private final PartitionDag dag;
    private final Policy policy;
    private final int[] slots;
    private final IdentityHashMap<Value, Value> leaves;

    /** For a constant that some variable forgets, what that variable is after the edge. */
    private final Map<Value, Value> forgotten = new HashMap<>();

    private final Map<Value, Value> rebuilt = new LinkedHashMap<>();
    private final Set<Value> open = new HashSet<>();
    private final Set<Value> lost = new HashSet<>();
    private final Set<Value> held = new HashSet<>();

    Cut(Walk walk, PartitionDag dag, Policy policy, int[] slots) {
        this.walk = walk;
        this.dag = dag;
        this.policy = policy;
        this.slots = slots;
        leaves = new IdentityHashMap<>(slots.length);
    }

    /** The annotation after the edge. {@code blank} is the block's annotation that knows nothing. */
    Annotation apply(Annotation blank, Evaluator state, List<Var> live, Naming naming) {
        for (int i = 0; i < slots.length; i++) {
            Value old = state.get(slots[i]);
            leaves.putIfAbsent(old, blank.values().get(i));
            if (forgets(slots[i], old, blank.values().get(i))
                    && policy.respelled().test(slots[i])) {
                forgotten.putIfAbsent(old, blank.values().get(i));
            }
        }
        walk.holders.values().stream()
                .filter(holder -> policy.recomputed()
                        .test(naming.instr(holder.place()).op().generic()))
                .forEach(holder -> held.add(holder.value()));
        Map<Var, Holder> holders = new LinkedHashMap<>();
        walk.holders.forEach((variable, holder) -> {
            Value value = held.contains(holder.value()) ? rebuild(holder.value(), 0) : null;
            if (value != null && value.isCompound()) {
                holders.put(variable, new Holder(value, holder.place()));
            }
        });
        List<Value> values = new ArrayList<>(slots.length);
        for (int i = 0; i < slots.length; i++) {
            Value old = state.get(slots[i]);
            Value unknown = blank.values().get(i);
            values.add(
                    unknown.constant() != null
                            ? unknown
                            : requireNonNull(
                                    forgets(slots[i], old, unknown)
                                            ? (policy.exact() ? forgotten.get(old) : unknown)
                                            : rebuild(old, policy.depth())));
        }
        Map<Var, Place> foldedIn = new HashMap<>();
        for (int i = 0; i < live.size() && policy.exact(); i++) {
            if (values.get(i) != blank.values().get(i)
                    && values.get(i).constant() != null
                    && walk.foldedIn.get(live.get(i)) instanceof Place place) {
                foldedIn.put(live.get(i), place);
            }
        }
        Map<Var, Var> current = new HashMap<>(walk.current);
        current.entrySet()
                .removeIf(name ->
                        naming.isProbing() ? !holders.containsKey(name.getValue()) : !live.contains(name.getKey()));
        Set<Place> inUse = new HashSet<>();
        holders.values().forEach(holder -> inUse.add(holder.place()));
        current.values().forEach(instance -> inUse.add(naming.owner(instance)));
        Map<Place, Integer> counters = new HashMap<>(walk.counters);
        counters.entrySet().removeIf(counter -> counter.getValue() == 0 || !inUse.contains(counter.getKey()));
        return new Annotation(blank.block(), values, holders, respell(), foldedIn, current, counters);
    }

    private boolean forgets(int slot, Value old, Value unknown) {
        return old.constant() != null
                && unknown.constant() == null
                && !policy.constants().test(slot);
    }

    /** What a class is called after the edge: its first spelling that can still be written, or else its variable. */
    private @Nullable Value rebuild(Value old, int depth) {
        if (old.constant() != null) {
            return old;
        }
        if (!walk.spellings.containsKey(old)) {
            return leaves.get(old);
        }
        if (rebuilt.containsKey(old) || lost.contains(old)) {
            return rebuilt.get(old);
        }
        if (!open.add(old)) {
            return leaves.get(old);
        }
        Value value = null;
        int below = held.contains(old) ? 1 : depth + 1;
        for (Walk.Spelled spelled :
                below <= policy.depth() ? walk.spellings.getOrDefault(old, List.of()) : List.<Walk.Spelled>of()) {
            List<Value> args = new ArrayList<>();
            spelled.expression().args().forEach(arg -> args.add(rebuild(arg, below)));
            Walk.Spelled renamed = renamed(spelled, args);
            if (renamed != null) {
                value = classOf(renamed);
                break;
            }
        }
        open.remove(old);
        value = value != null ? value : leaves.get(old);
        if (value == null) {
            lost.add(old);
        } else {
            rebuilt.put(old, value);
            // What was lost may have been so only for want of this class.
            lost.clear();
        }
        return value;
    }

    /** Carries over every spelling of the classes that were kept, and returns those that are now other classes. */
    private Map<Value, Value> respell() {
        Map<Value, Value> aliases = new HashMap<>();
        Set<Value> kept = new HashSet<>(rebuilt.values());
        rebuilt.forEach((old, value) -> {
            for (Walk.Spelled spelled :
                    value.isCompound() ? walk.spellings.getOrDefault(old, List.of()) : List.<Walk.Spelled>of()) {
                for (List<Value> args : operandsAfter(spelled.expression().args())) {
                    Walk.Spelled renamed = renamed(spelled, args);
                    if (renamed != null) {
                        Walk.spell(spellings, value, renamed);
                        Value other = classOf(renamed);
                        if (other.isCompound() && !kept.contains(other)) {
                            aliases.putIfAbsent(other, value);
                        }
                    }
                }
            }
        });
        return aliases;
    }

    /** Each way to write the operands after the edge. A forgotten constant is both itself and its variable. */
    private List<List<Value>> operandsAfter(List<Value> old) {
        List<List<Value>> ways = new ArrayList<>();
        ways.add(new ArrayList<>());
        for (Value arg : old) {
            int count = ways.size();
            for (int w = 0; w < count; w++) {
                if (forgotten.containsKey(arg) && count < MOST_WAYS) {
                    ways.add(new ArrayList<>(ways.get(w)));
                    ways.getLast().add(forgotten.get(arg));
                }
                ways.get(w).add(arg.constant() != null ? arg : rebuilt.getOrDefault(arg, leaves.get(arg)));
            }
        }
        return ways;
    }

    /** A spelling with other operands, or null if one of them or its memory is gone. */
    private Walk.@Nullable Spelled renamed(Walk.Spelled spelled, List<Value> args) {
        Value memory = spelled.memory() == null ? null : leaves.get(spelled.memory());
        return args.contains(null) || (memory == null) != (spelled.memory() == null)
                ? null
                : new Walk.Spelled(
                        new Expression(
                                spelled.expression().op(),
                                args,
                                spelled.expression().reads()),
                        memory);
    }

    private Value classOf(Walk.Spelled spelled) {
        return dag.apply(spelled.expression().op(), spelled.expression().args(), spelled.memory());
    }
}
