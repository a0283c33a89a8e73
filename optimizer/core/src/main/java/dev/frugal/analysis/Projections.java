package dev.frugal.analysis;

import static java.util.Objects.requireNonNull;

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
import java.util.List;
import java.util.Map;

/**
 * Replaces each read of what an object was made from by that value, as {@link Op#projects} allows. A closure that is made and
 * called in one graph then no longer hides which scope it works on.
 */
public final class Projections {
    /** An allocation whose operands still have the values that they had then. */
    private record Made(Op op, List<Operand> args) {
        Type type() {
            return op.result(Collections.nCopies(args.size(), Type.ANY));
        }
    }

    private Projections() {}

    public static Graph resolve(Graph graph) {
        Map<Integer, Map<Var, Made>> atEntry = new HashMap<>(Map.of(0, new HashMap<>()));
        List<Block> blocks = new ArrayList<>(graph.blocks());
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int b = 0; b < graph.blockCount(); b++) {
                Map<Var, Made> known = new HashMap<>(requireNonNull(atEntry.get(b)));
                List<Instr> code = new ArrayList<>();
                graph.block(b).instrs().forEach(instr -> code.add(step(instr, known)));
                blocks.set(b, graph.block(b).with(code));
                for (int next : graph.successors(b)) {
                    Map<Var, Made> earlier = atEntry.putIfAbsent(next, new HashMap<>(known));
                    changed |= earlier != null && earlier.entrySet().retainAll(known.entrySet());
                }
            }
        }
        return graph.with(blocks);
    }

    private static Instr step(Instr instr, Map<Var, Made> known) {
        if (!(instr.dest() instanceof Var dest)) {
            return instr;
        }
        Made source = instr.args().isEmpty() ? null : known.get(instr.args().getFirst());
        if (source != null && instr.op().projects(source.op) >= 0) {
            return step(Instr.copy(dest, source.args.get(instr.op().projects(source.op)), instr.site()), known);
        }
        if (source != null
                && instr.args().size() == 1
                && !instr.isCopy()
                && instr.op().identity(List.of(source.type())) == 0) {
            return step(Instr.copy(dest, instr.args().getFirst(), instr.site()), known);
        }
        List<Type> unknown = Collections.nCopies(instr.args().size(), Type.ANY);
        boolean passesOn = instr.isCopy() || instr.op() instanceof Guard;
        if (passesOn && dest.equals(instr.args().getFirst())) {
            return instr;
        }
        Made made =
                passesOn ? source : instr.op().effects(unknown).allocates() ? new Made(instr.op(), instr.args()) : null;
        known.compute(dest, (_, _) -> made);
        known.values().removeIf(each -> each.args.contains(dest));
        return instr;
    }
}
