package dev.frugal.expansion;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.expansion.Annotation.Holder;
import dev.frugal.expansion.Naming.Place;
import dev.frugal.ir.Const;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import dev.frugal.partition.Evaluator;
import dev.frugal.partition.Evaluator.Expression;
import dev.frugal.partition.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One trip through one block under an annotation: renames its instructions, and eliminates the redundant ones. */
final class Walk {
    final List<Instr> code = new ArrayList<>();
    final List<Instr> eliminated = new ArrayList<>();
    final Map<Var, Holder> holders;
    final Map<Var, Place> foldedIn;
    final Map<Var, Var> current;
    final Map<Place, Integer> counters;
    final Map<Value, List<Spelled>> spellings;

    /** One way in which a class was computed, and on which state of memory. */
    record Spelled(Expression expression, @Nullable Value memory) {}

    private final Evaluator state;
    private final Naming naming;
    private final Map<Value, Value> aliases;
    private final Map<Value, List<Var>> holdersByValue = new HashMap<>();
    private final IdentityHashMap<Value, Var> variables;

    /** The annotation has a value for each of the {@code slots}. */
    Walk(
            Annotation start,
            int[] slots,
            Map<Value, List<Spelled>> known,
            Evaluator state,
            Naming naming,
            Liveness liveness) {
        this.state = state;
        this.naming = naming;
        aliases = start.aliases();
        foldedIn = new HashMap<>(start.foldedIn());
        holders = new LinkedHashMap<>(start.holders());
        current = new HashMap<>(start.current());
        counters = new HashMap<>(start.counters());
        spellings = new HashMap<>(known);
        state.load(slots, start.values().toArray(new Value[0]));
        holders.forEach((variable, holder) -> holdersByValue
                .computeIfAbsent(holder.value(), _ -> new ArrayList<>())
                .add(variable));
        variables = new IdentityHashMap<>(slots.length);
        for (int i = 0; i < slots.length && !state.isMemory(slots[i]); i++) {
            variables.putIfAbsent(state.get(slots[i]), liveness.variable(slots[i]));
        }
    }

    Operand renamed(Operand operand) {
        return operand instanceof Var variable ? current.getOrDefault(variable, variable) : operand;
    }

    void step(Place place, int k, boolean worthRemoving, Predicate<Place> repeats) {
        Instr original = naming.instr(place);
        Instr instr = original.mapArgs(this::renamed);
        Var variable = original.dest();
        Expression expression = state.expression(place.block(), place.index());
        Value memory = expression == null ? null : state.memory(expression.reads());
        Value before = variable == null ? null : state.valueOf(variable);
        Value spelled = state.step(place.block(), place.index());
        if (variable == null) {
            code.add(instr);
            return;
        }
        Value value = aliases.getOrDefault(spelled, spelled);
        state.assign(variable, value);
        noteFolding(original, variable, value, place);
        Var dest = variable;
        if (naming.isRenamed(place)) {
            int counter = counters.getOrDefault(place, 0);
            dest = naming.instance(place, counter);
            counters.put(place, repeats.test(place) ? (counter + 1) % (k + 1) : 0);
        }
        Var holder = expression != null && worthRemoving ? holderOf(value, dest) : null;
        Operand source =
                holder != null || expression == null || !worthRemoving ? holder : otherSource(value, variable, before);
        if (source == null) {
            code.add(instr.withDest(dest));
        } else {
            eliminated.add(original);
            if (!source.equals(dest)) {
                code.add(Instr.copy(dest, source, instr.site()));
            }
        }
        if (expression != null && value.isCompound() && !expression.args().contains(value)) {
            spell(spellings, value, new Spelled(expression, memory));
        }
        // A second holder is of use only if a later iteration can overwrite the first.
        boolean remembered = naming.isTracked(place)
                && value.isCompound()
                && (holder == null
                        || repeats.test(requireNonNull(holders.get(holder)).place()));
        if (!dest.equals(holder)) {
            holders.remove(dest);
            if (remembered) {
                holders.put(dest, new Holder(value, place));
                holdersByValue.computeIfAbsent(value, _ -> new ArrayList<>()).add(dest);
            }
        }
        if (dest.equals(variable)) {
            current.remove(variable);
        } else {
            current.put(variable, dest);
        }
        variables.put(value, variable);
    }

    private void noteFolding(Instr instr, Var variable, Value value, Place place) {
        Place origin = instr.isCopy() ? foldedIn.get(instr.args().getFirst()) : place;
        if (origin == null || value.constant() == null || value.constant() instanceof Boolean) {
            foldedIn.remove(variable);
        } else {
            foldedIn.put(variable, origin);
        }
    }

    /** Adds a spelling. The lists are shared between annotations, and so are never changed. */
    static void spell(Map<Value, List<Spelled>> spellings, Value value, Spelled spelling) {
        List<Spelled> known = spellings.getOrDefault(value, List.of());
        if (!known.contains(spelling)) {
            List<Spelled> longer = new ArrayList<>(known);
            longer.add(spelling);
            spellings.put(value, longer);
        }
    }

    /** A variable that keeps the value: the destination itself if it does, since then the instruction can go whole. */
    private @Nullable Var holderOf(Value value, Var dest) {
        Var found = null;
        for (Var candidate : holdersByValue.getOrDefault(value, List.of())) {
            Holder holder = holders.get(candidate);
            if (holder != null && holder.value() == value && (found == null || candidate.equals(dest))) {
                found = candidate;
            }
        }
        if (found != null) {
            Place place = requireNonNull(holders.get(found)).place();
            naming.noteReuse(
                    place, !found.equals(current.get(naming.instr(place).dest())));
        }
        return found;
    }

    /** The constant or the program's own variable that has the value. The one being assigned had {@code before}. */
    private @Nullable Operand otherSource(Value value, Var assigned, @Nullable Value before) {
        if (value.constant() != null) {
            return new Const(value.constant());
        }
        Var variable = variables.get(value);
        return variable != null && (variable.equals(assigned) ? before : state.valueOf(variable)) == value
                ? renamed(variable)
                : null;
    }
}
