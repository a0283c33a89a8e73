package dev.frugal.expansion;

import dev.frugal.ir.Graph;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.Map;

/**
 * Property-oriented expansion, from Knoop, Rüthing and Steffen's "Expansion-Based Removal of Semantic Partial
 * Redundancies" (1999). A block is copied for each partition DAG that reaches it, which makes every partial
 * k-redundancy total.
 *
 * <p>It runs twice. The first run only finds out whose values are ever reused. The second tracks those alone, and
 * gives instance names only to those that are reused after their variable has changed.
 */
public final class Expansion implements Pass {
    private static final int FEWER_ON_RETRY = 3;
    private static final int FREE_GROWTH = 20;

    @Override
    public String name() {
        return "expand";
    }

    @Override
    public String description() {
        return "expansion: copies blocks until values kept for up to k iterations are never recomputed";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of("k", "0", "growth", "250", "copies", "24", "min", "0");
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        int growth = context.number("growth");
        Naming everything = Naming.ofAllTerms(graph, context);
        if (everything.isEmpty() && context.number("min") > 0) {
            return graph;
        }
        Explorer probe =
                new Explorer(graph, context, everything, growth == 0 ? Integer.MAX_VALUE : context.number("copies"));
        if (!probe.hasGained()) {
            return graph;
        }
        Naming reused = everything.reused();
        for (int copies = context.number("copies"); copies > 1; copies /= FEWER_ON_RETRY) {
            Explorer explorer = new Explorer(graph, context, reused, growth == 0 ? Integer.MAX_VALUE : copies);
            Graph expanded = graph.with(Merging.merge(explorer.copies()));
            if (growth == 0 || expanded.size() <= (long) graph.size() * growth / 100 + FREE_GROWTH) {
                explorer.remark();
                if (probe.isCutShort() || explorer.isCutShort()) {
                    remarkOnBudget(graph, context);
                }
                return explorer.hasGained() ? expanded : graph;
            }
        }
        remarkOnBudget(graph, context);
        return graph;
    }

    private static void remarkOnBudget(Graph graph, PassContext context) {
        context.note(
                Remark.Subject.UNPRICED,
                graph,
                "the expansion of " + graph.name() + " reached its size budget, so redundancies may remain");
    }
}
