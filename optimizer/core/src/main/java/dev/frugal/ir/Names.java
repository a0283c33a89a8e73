package dev.frugal.ir;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hands out variables that a graph does not use yet. */
public final class Names {
    private final Set<Var> taken;
    private final Map<String, Integer> counters = new HashMap<>();

    public Names(Graph graph) {
        taken = new HashSet<>(graph.params());
        for (Block block : graph.blocks()) {
            for (Instr instr : block.instrs()) {
                reserve(instr.dest());
                instr.args().forEach(this::reserve);
            }
            reserve(block.exit().operand());
        }
    }

    private void reserve(@Nullable Operand operand) {
        if (operand instanceof Var variable) {
            taken.add(variable);
        }
    }

    /** A new temporary, named as the papers name theirs. */
    public Var temporary() {
        return fresh("%h");
    }

    /** A new variable whose name recalls the given one. */
    public Var like(Var variable) {
        int dot = variable.name().indexOf('.', 1);
        return fresh((dot < 0 ? variable.name() : variable.name().substring(0, dot)) + ".");
    }

    private Var fresh(String stem) {
        Var candidate;
        do {
            candidate = new Var(stem + counters.merge(stem, 1, Integer::sum));
        } while (!taken.add(candidate));
        return candidate;
    }
}
