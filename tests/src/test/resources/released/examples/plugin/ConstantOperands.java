package example.plugin;

import dev.frugal.cost.CostModel;
import dev.frugal.cost.Costs;
import dev.frugal.cost.Nodes;
import dev.frugal.cost.Term;
import java.util.List;

/** A cost model for a machine on which each constant operand makes an operation cheaper. */
public final class ConstantOperands implements CostModel {
    @Override
    public String name() {
        return "constants";
    }

    @Override
    public Costs costs(Nodes nodes, List<Term> terms) {
        return (term, node) -> 1
                + (int) nodes.types(node, term.args()).stream()
                        .filter(type -> type.constant() == null)
                        .count();
    }
}
