package dev.frugal.strength;

import dev.frugal.ir.Graph;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Uses the cheaper forms that a dialect declares for its operations. */
public final class DeclaredForms implements Pass {
    @Override
    public String name() {
        return "forms";
    }

    @Override
    public String description() {
        return "finds remainders, and derives one from its quotient, a comparison from its opposite, and a power from the last one";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of("min", "0");
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        return around(UnaryOperator.identity(), graph, context);
    }

    /**
     * Relatives go by spelling, which a motion obscures. A quotient has to stay if the motion finds a second use for it. A recurrence is
     * tied to its loop, so a motion could do no more for it.
     */
    public static Graph around(UnaryOperator<Graph> motion, Graph graph, PassContext context) {
        return Recurrences.carry(Remainders.recover(motion.apply(Relatives.derive(graph, context)), context), context);
    }
}
