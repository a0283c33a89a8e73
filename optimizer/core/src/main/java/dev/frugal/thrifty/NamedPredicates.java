package dev.frugal.thrifty;

import dev.frugal.cost.Costs;
import dev.frugal.cost.Nodes;
import dev.frugal.cost.Term;
import dev.frugal.dataflow.BitTable;
import dev.frugal.ir.Site;
import dev.frugal.motion.Predicates;
import dev.frugal.motion.Terms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The predicates of lazy and thrifty code motion under the papers' names, for a report. */
public final class NamedPredicates {
    private final Terms terms;
    private final Costs costs;
    private final Map<String, BitTable> columns = new LinkedHashMap<>();

    /** Solves them for at most {@code limit} terms, the weightiest first. */
    public NamedPredicates(Nodes nodes, int limit) {
        terms = new Terms(nodes, (_, _) -> true, limit);
        Predicates predicates = new Predicates(nodes, terms);
        costs = new SpecializedCosts().costs(nodes, terms.all());
        BitTable thriftyDelayed = predicates.thriftyDelayed(costs);
        columns.put("Used", terms.used());
        columns.put("Modifies", terms.modified());
        columns.put("D-Safe", predicates.downSafe());
        columns.put("Earliest", predicates.earliest());
        columns.put("Delay", predicates.delayed());
        columns.put("Latest", predicates.latest(predicates.delayed()));
        columns.put(
                "Isolated",
                predicates.isolated(
                        predicates.latest(predicates.delayed()), terms.used().blank()));
        columns.put("TDelayed", thriftyDelayed);
        columns.put("TLatest", predicates.latest(thriftyDelayed));
    }

    public List<Term> terms() {
        return terms.all();
    }

    /** Where the source computes the term. */
    public Site site(Term term) {
        return terms.sample(term).site().origin();
    }

    public List<String> holdingAt(Term term, int node) {
        return columns.entrySet().stream()
                .filter(column -> column.getValue().get(node, term.index()))
                .map(Map.Entry::getKey)
                .toList();
    }

    public int cost(Term term, int node) {
        return costs.cost(term, node);
    }
}
