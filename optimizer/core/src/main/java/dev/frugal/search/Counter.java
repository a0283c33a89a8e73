package dev.frugal.search;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Loops;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Var;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a loop may count in: a variable, or a place in the object that a variable refers to, as an iterator's position is.
 *
 * @param store null for the variable itself
 */
record Counter(Var variable, @Nullable Op store) {
    static Set<Counter> candidates(Graph graph, Loops.Loop loop, Set<Var> live) {
        Set<Counter> found = new LinkedHashSet<>();
        for (int b : loop.blocks()) {
            for (Instr instr : graph.block(b).instrs()) {
                if (instr.op().loadsBack() != null
                        && instr.args().size() == 2
                        && instr.args().getFirst() instanceof Var holder
                        && live.contains(holder)) {
                    found.add(new Counter(holder, instr.op()));
                } else if (instr.dest() != null && live.contains(instr.dest()) && !onlyGuards(instr)) {
                    found.add(new Counter(instr.dest(), null));
                }
            }
        }
        return found;
    }

    private static boolean onlyGuards(Instr instr) {
        return instr.op() instanceof Guard && instr.args().getFirst().equals(instr.dest());
    }

    Op load() {
        return requireNonNull(requireNonNull(store).loadsBack());
    }
}
