package dev.frugal.expansion;

import dev.frugal.expansion.Naming.Place;
import dev.frugal.ir.Var;
import dev.frugal.partition.Value;
import java.util.List;
import java.util.Map;

/**
 * A node (n, D) of the expanded program, with its naming state.
 *
 * @param values the classes of the block's live variables and of memory
 * @param holders the variables that keep an earlier result, in the order of their assignment
 * @param aliases for each further spelling of a class that the laws no longer equate with it, that class
 * @param foldedIn for each variable whose number was found by folding, the place where that was
 * @param current the paper's curr, for the variables whose value is in an instance
 * @param counters the paper's cnt, where it is not 0
 */
record Annotation(
        int block,
        List<Value> values,
        Map<Var, Holder> holders,
        Map<Value, Value> aliases,
        Map<Var, Place> foldedIn,
        Map<Var, Var> current,
        Map<Place, Integer> counters) {
    record Holder(Value value, Place place) {}

    static Annotation blank(int block, List<Value> unknowns) {
        return new Annotation(block, unknowns, Map.of(), Map.of(), Map.of(), Map.of(), Map.of());
    }
}
