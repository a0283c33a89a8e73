package dev.frugal.cost;

import dev.frugal.ir.Instr;
import java.util.List;

/**
 * Hailperin's {@code cost(n)} and {@code computation(n)} for the terms of one graph.
 *
 * <p>Two constraints must hold on every edge from a node that neither computes the term nor modifies its operands: the
 * cost does not fall, and it stays the same unless the edge enters a join. Costs that are read off a forward dataflow
 * analysis, such as {@link Nodes#types}, meet both.
 */
public interface Costs {
    /** The cost of {@link #computation} at a node's entry. */
    int cost(Term term, int node);

    /**
     * Code that leaves the term's value in its temporary at a node's entry. An update form may read the temporary,
     * which holds the value of the term's latest original computation; the empty list is such a form. Of two forms
     * with the same cost, the update loses.
     */
    default List<Instr> computation(Term term, int node) {
        return List.of(term.assign(term.op(), term.args()));
    }

    /**
     * Copies into variables of the model's own, to run at a node's entry ahead of any computation. Those that no
     * chosen computation reads are dropped.
     */
    default List<Instr> preparation(int node) {
        return List.of();
    }
}
