package dev.frugal.truffle.profitability;

import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a loop has been seen to do, taken as a whole. */
final class InnerLoop {
    final Set<Operand> read = new HashSet<>();
    final List<Var> assigned = new ArrayList<>();
    private Effects effects = Effects.PURE;
    private @Nullable Step first;

    InnerLoop(Graph graph, BitSet blocks, Step[][] steps) {
        for (int b = blocks.nextSetBit(0); b >= 0; b = blocks.nextSetBit(b + 1)) {
            for (int i = 0; steps[b] != null && i < steps[b].length; i++) {
                Instr instr = graph.block(b).instrs().get(i);
                read.addAll(instr.args());
                if (instr.dest() != null) {
                    assigned.add(instr.dest());
                }
                if (steps[b][i] != null) {
                    effects = effects.and(steps[b][i].effects());
                    first = first == null ? steps[b][i] : first;
                }
            }
        }
    }

    Effects effects() {
        return effects;
    }

    /** A step to stand for the loop, or null if it has none. */
    @Nullable
    Step first() {
        return first;
    }
}
