package dev.frugal.report;

import dev.frugal.analysis.Semantics;
import dev.frugal.cost.Nodes;
import dev.frugal.cost.Term;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.pass.PassContext;
import dev.frugal.thrifty.NamedPredicates;
import java.util.ArrayList;
import java.util.List;

/**
 * The predicates of lazy and thrifty code motion for one term, for a report.
 *
 * @param cells for each block, a cell for each instruction and then one for the exit
 */
public record TermTable(Term term, Site site, List<List<Cell>> cells) {
    /** The names of the predicates that hold at a node's entry, and the cost of the term there. */
    public record Cell(List<String> predicates, int cost) {}

    /** The tables of a graph's terms, the most deeply looped and most costly first. */
    public static List<TermTable> of(Graph graph, Semantics semantics, int limit) {
        Nodes nodes = new Nodes(graph, new PassContext(semantics));
        NamedPredicates predicates = new NamedPredicates(nodes, limit);
        List<TermTable> tables = new ArrayList<>();
        for (Term term : predicates.terms()) {
            List<List<Cell>> cells = new ArrayList<>();
            for (int n = 0; n < nodes.size(); n++) {
                if (nodes.index(n) == 0) {
                    cells.add(new ArrayList<>());
                }
                cells.getLast().add(new Cell(predicates.holdingAt(term, n), predicates.cost(term, n)));
            }
            tables.add(new TermTable(term, predicates.site(term), cells));
        }
        return tables;
    }
}
