package dev.frugal.thrifty;

import dev.frugal.cost.CostModel;
import dev.frugal.cost.Costs;
import dev.frugal.cost.Nodes;
import dev.frugal.cost.Term;
import dev.frugal.dataflow.BitTable;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Var;
import dev.frugal.motion.CodeMotion;
import dev.frugal.motion.Placement;
import dev.frugal.motion.Predicates;
import dev.frugal.motion.Terms;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Pipeline;
import dev.frugal.strength.DeclaredForms;
import dev.frugal.strength.StepProducts;
import dev.frugal.text.IrPrinter;
import dev.frugal.tidy.DeadCode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Hailperin's thrifty code motion: lazy motion that stops delaying where the cost would rise. */
public final class ThriftyCodeMotion extends CodeMotion {
    private final Map<String, CostModel> models;

    /** The parameter {@code costs} names one of the models. */
    public ThriftyCodeMotion(Map<String, CostModel> models) {
        this.models = models;
    }

    private CostModel model(PassContext context) {
        return Objects.requireNonNull(models.get(context.parameter("costs")));
    }

    @Override
    public String name() {
        return "tcm";
    }

    @Override
    public String description() {
        return "thrifty code motion: places each term where it is cheapest, in its cheapest form";
    }

    @Override
    public Map<String, String> parameters() {
        Map<String, String> all = new HashMap<>(super.parameters());
        all.put("costs", "specialized");
        all.put("steps", "1");
        all.put("forms", "1");
        return all;
    }

    @Override
    public Graph run(Graph input, PassContext context) {
        return context.number("forms") != 0 && model(context) instanceof SpecializedCosts
                ? DeclaredForms.around(graph -> move(graph, context), input, context)
                : move(input, context);
    }

    private Graph move(Graph input, PassContext context) {
        Set<Var> products = new HashSet<>();
        boolean wantsSteps = context.number("steps") != 0 && model(context) instanceof SpecializedCosts;
        Graph graph = super.run(wantsSteps ? StepProducts.provide(input, context, products) : input, context);
        return products.isEmpty() ? graph : DeadCode.sweep(graph, context, instr -> products.contains(instr.dest()));
    }

    @Override
    protected Graph place(Nodes nodes, Terms terms, Set<Var> introduced) {
        CostModel model = model(nodes.context());
        Costs costs = model.costs(nodes, terms.all());
        Predicates predicates = new Predicates(nodes, terms);
        if (Pipeline.STRICT || !(model instanceof SpecializedCosts)) {
            checkConstraints(model, costs, nodes, terms, predicates.delayed());
        }
        return new Placement(nodes, terms, predicates, costs, introduced).lazy(predicates.thriftyDelayed(costs));
    }

    /** The two constraints of the paper's section 1, on every edge along which a computation could be delayed. */
    private static void checkConstraints(CostModel model, Costs costs, Nodes nodes, Terms terms, BitTable delayed) {
        for (int n = 0; n < nodes.size(); n++) {
            for (int t : delayed.row(n)) {
                Term term = terms.all().get(t);
                for (int m : nodes.predecessors(n)) {
                    if (!delayed.get(m, t)
                            || terms.used().get(m, t)
                            || terms.modified().get(m, t)) {
                        continue;
                    }
                    int from = costs.cost(term, m);
                    int to = costs.cost(term, n);
                    if (to < from || (to > from && nodes.predecessors(n).length == 1)) {
                        String text = new IrPrinter(nodes.context().semantics().dialect(), false)
                                .operation(term.op(), term.args());
                        throw new IllegalStateException("cost model " + model.name() + ": the cost of " + text
                                + (to < from ? " falls" : " rises without a join") + " from " + from + " to " + to
                                + " on the edge " + nodes.describe(m) + " -> " + nodes.describe(n));
                    }
                }
            }
        }
    }
}
