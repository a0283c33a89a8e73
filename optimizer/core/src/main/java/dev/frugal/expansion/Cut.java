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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The second step of the k-restricted flow function, on an edge into a block. It cuts from the DAG whatever no term can
 * refer to any more, and names the rest after the block's variables, so that equal DAGs become equal annotations.
 */
final class Cut {
    /**
     * What is kept.
     *
     * @param constants which constants stay known
     * @param recomputed which operations still lie ahead
     * @param depth how many operators deep a term may reach without passing a holder; 1 in the paper
     */
    record Policy(Predicate<Object> constants, Predicate<Op> recomputed, int depth) {}

    final Map<Value, Walk.Spelled> spellings = new HashMap<>();

    private final Walk walk;
    private final PartitionDag dag;
    private final Policy policy;
    private final Map<Value, Value> leaves = new HashMap<>();
    private final Map<Value, Optional<Value>> rebuilt = new HashMap<>();
    private final Set<Value> held = new HashSet<>();

    Cut(Walk walk, PartitionDag dag, Policy policy) {
        this.walk = walk;
        this.dag = dag;
        this.policy = policy;
    }

    /** The annotation after the edge. {@code blank} is the block's annotation that knows nothing. */
    Annotation apply(Annotation blank, int[] slots, Evaluator state, Set<Var> live, Naming naming) {
        for (int i = 0; i < slots.length; i++) {
            leaves.putIfAbsent(state.get(slots[i]), blank.values().get(i));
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
        List<Value> values = new ArrayList<>();
        for (int i = 0; i < slots.length; i++) {
            Value old = state.get(slots[i]);
            boolean forgotten = old.constant() != null && !policy.constants().test(old.constant());
            values.add(
                    forgotten || blank.values().get(i).constant() != null
                            ? blank.values().get(i)
                            : requireNonNull(rebuild(old, policy.depth())));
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
        return new Annotation(blank.block(), values, holders, current, counters);
    }

    private @Nullable Value rebuild(Value old, int depth) {
        if (old.constant() != null) {
            return old;
        }
        Optional<Value> known = rebuilt.get(old);
        if (known != null) {
            return known.orElse(null);
        }
        Value value = leaves.get(old);
        rebuilt.put(old, Optional.ofNullable(value));
        Walk.Spelled spelled = walk.spellings.get(old);
        int below = held.contains(old) ? 1 : depth + 1;
        if (spelled != null && below <= policy.depth()) {
            Expression expression = spelled.expression();
            List<Value> args = new ArrayList<>();
            expression.args().forEach(arg -> args.add(rebuild(arg, below)));
            Value memory = spelled.memory() == null ? null : leaves.get(spelled.memory());
            if (!args.contains(null) && (memory == null) == (spelled.memory() == null)) {
                value = dag.apply(expression.op(), args, memory);
                if (value.isCompound()) {
                    spellings.putIfAbsent(
                            value, new Walk.Spelled(new Expression(expression.op(), args, expression.reads()), memory));
                }
                rebuilt.put(old, Optional.of(value));
            }
        }
        return value;
    }
}
