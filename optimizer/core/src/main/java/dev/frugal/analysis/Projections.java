package dev.frugal.analysis;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Access;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Replaces each read of what an object was made from by that value, as {@link Op#projects} allows, and likewise each read of a new
 * object that was stored in it. A closure that is made and called in one graph then no longer hides which scope it works on, or
 * that it fills an array of the graph's own. The functions that the graph calls must write nothing that it can reach.
 */
public final class Projections {
    /** @param isIntact whether the allocation's operands still have the values that they had then */
    private record Made(Op op, List<Operand> args, boolean isIntact) {
        Type type() {
            return op.result(unknown(args));
        }

        boolean isApartFrom(@Nullable Made other) {
            return other != null && isNew() && other.isNew() && !op.equals(other.op);
        }

        private boolean isNew() {
            return op.access(unknown(args)) instanceof Access access && access.yields() == Access.NEW;
        }
    }

    /** A store into the object that a variable has, whose heap has not been written since. */
    private record Store(Var holder, Op op, long heaps, Operand value) {}

    /** What holds at one point, on all paths. */
    private final Map<Var, Made> made;

    private final Set<Store> stores;

    private Projections(Map<Var, Made> made, Set<Store> stores) {
        this.made = new HashMap<>(made);
        this.stores = new LinkedHashSet<>(stores);
    }

    public static Graph resolve(Graph graph) {
        Map<Integer, Projections> atEntry = new HashMap<>(Map.of(0, new Projections(Map.of(), Set.of())));
        List<Block> blocks = new ArrayList<>(graph.blocks());
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int b = 0; b < graph.blockCount(); b++) {
                Projections known = requireNonNull(atEntry.get(b)).copy();
                List<Instr> code = new ArrayList<>();
                graph.block(b).instrs().forEach(instr -> code.add(known.step(instr)));
                blocks.set(b, graph.block(b).with(code));
                for (int next : graph.successors(b)) {
                    Projections earlier = atEntry.putIfAbsent(next, known.copy());
                    changed |= earlier != null && earlier.meet(known);
                }
            }
        }
        return graph.with(blocks);
    }

    private Projections copy() {
        return new Projections(made, stores);
    }

    /** Returns whether any fact was lost. */
    private boolean meet(Projections other) {
        boolean lostStore = stores.retainAll(other.stores);
        return made.entrySet().retainAll(other.made.entrySet()) || lostStore;
    }

    private Instr step(Instr instr) {
        if (instr.dest() instanceof Var dest && !instr.isCopy() && valueOf(instr) instanceof Operand value) {
            return step(Instr.copy(dest, value, instr.site()));
        }
        noteWrites(instr);
        if (instr.dest() instanceof Var dest) {
            define(dest, instr);
        }
        return instr;
    }

    private @Nullable Operand valueOf(Instr read) {
        if (read.args().isEmpty() || !(made.get(read.args().getFirst()) instanceof Made source)) {
            return null;
        }
        if (source.isIntact && read.op().projects(source.op) >= 0) {
            return source.args.get(read.op().projects(source.op));
        }
        for (Store store : stores) {
            if (store.holder.equals(read.args().getFirst()) && read.op().projects(store.op) >= 0) {
                return store.value;
            }
        }
        return read.args().size() == 1 && read.op().identity(List.of(source.type())) == 0
                ? read.args().getFirst()
                : null;
    }

    private void noteWrites(Instr instr) {
        List<Type> unknown = unknown(instr.args());
        long heaps = (instr.op().call(unknown) instanceof Op.Call call
                        ? call.own()
                        : instr.op().effects(unknown))
                .writes();
        if (heaps == 0) {
            return;
        }
        Made target = instr.op().access(unknown) instanceof Access access && access.writesOnly(Access.operand(0))
                ? made.get(instr.args().getFirst())
                : null;
        stores.removeIf(
                store -> (store.heaps & heaps) != 0 && !(target != null && target.isApartFrom(made.get(store.holder))));
        if (target != null
                && instr.args().getFirst() instanceof Var holder
                && made.containsKey(instr.args().getLast())) {
            stores.add(new Store(holder, instr.op(), heaps, instr.args().getLast()));
        }
    }

    private void define(Var dest, Instr instr) {
        Operand original =
                instr.isCopy() || instr.op() instanceof Guard ? instr.args().getFirst() : null;
        if (dest.equals(original)) {
            return;
        }
        stores.removeIf(store -> store.holder.equals(dest) || store.value.equals(dest));
        for (Store store : List.copyOf(stores)) {
            if (store.holder.equals(original)) {
                stores.add(new Store(dest, store.op, store.heaps, store.value));
            }
        }
        Made object = original != null
                ? made.get(original)
                : instr.op().effects(unknown(instr.args())).allocates()
                        ? new Made(instr.op(), instr.args(), true)
                        : null;
        made.compute(dest, (_, _) -> object);
        made.replaceAll((_, each) -> each.args.contains(dest) ? new Made(each.op, each.args, false) : each);
    }

    private static List<Type> unknown(List<Operand> args) {
        return Collections.nCopies(args.size(), Type.ANY);
    }
}
