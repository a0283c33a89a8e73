package dev.frugal.check;

import dev.frugal.analysis.Liveness;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Var;
import java.util.LinkedHashSet;
import java.util.Set;

/** Checks that a pass has left a well-formed graph. */
public final class Verifier {
    private Verifier() {}

    /**
     * Checks a pass's output against its input.
     *
     * @throws IllegalStateException naming the first fault
     */
    public static void verify(Graph before, Graph after) {
        if (!after.name().equals(before.name()) || !after.params().equals(before.params())) {
            throw fault(after, 0, "the function's name or parameters changed");
        }
        for (int b = 0; b < after.blockCount(); b++) {
            for (Instr instr : after.block(b).instrs()) {
                if (!instr.op().accepts(instr.args().size())) {
                    throw fault(
                            after,
                            b,
                            instr.op().mnemonic() + " has " + instr.args().size() + " operands");
                }
                if (instr.dest() == null
                        && (instr.isCopy() || instr.op() instanceof Guard || instr.op() instanceof Attempt)) {
                    throw fault(after, b, instr.op().mnemonic() + " has no destination");
                }
            }
        }
        Set<Var> unassigned = unassigned(after);
        if (!unassigned.isEmpty()) {
            // A program may read its own variables unassigned. That excuses no other.
            unassigned.removeAll(unassigned(before));
        }
        if (!unassigned.isEmpty()) {
            throw fault(after, 0, unassigned + " may be read before any assignment");
        }
    }

    private static Set<Var> unassigned(Graph graph) {
        Liveness liveness = new Liveness(graph);
        Set<Var> found = new LinkedHashSet<>();
        for (int variable : liveness.liveIn(0)) {
            found.add(liveness.variable(variable));
        }
        graph.params().forEach(found::remove);
        return found;
    }

    private static IllegalStateException fault(Graph graph, int block, String message) {
        return new IllegalStateException(graph.name() + ", b" + block + ": " + message);
    }
}
