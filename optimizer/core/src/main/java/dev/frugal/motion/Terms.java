package dev.frugal.motion;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.cost.Nodes;
import dev.frugal.cost.Term;
import dev.frugal.dataflow.BitTable;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The terms of a graph, with the local predicates Used and (negated) Transp. */
public final class Terms {
    /** Decides whether a node's instruction is to be moved. */
    public interface Filter {
        boolean admits(Instr instr, Semantics.Meaning meaning);
    }

    /** What makes two instructions the same term. */
    public record Spelling(Op op, List<Operand> args) {
        public static Spelling of(Instr instr) {
            return new Spelling(instr.op().generic(), instr.inputs());
        }
    }

    private final List<Term> terms = new ArrayList<>();
    private final List<Instr> samples = new ArrayList<>();
    private final int[] termAt;
    private final BitTable used;
    private final BitTable modified;

    /** Collects the terms that the filter admits anywhere: at most {@code limit}, the weightiest first. */
    public Terms(Nodes nodes, Filter filter, int limit) {
        Loops loops = nodes.context().loops(nodes.graph());
        Map<Spelling, List<Integer>> occurrences = new LinkedHashMap<>();
        Map<Spelling, Long> weights = new LinkedHashMap<>();
        for (int n = 0; n < nodes.size(); n++) {
            Instr instr = nodes.instr(n);
            if (instr != null
                    && instr.dest() != null
                    && !instr.isCopy()
                    && nodes.meaning(n).effects().isTerm()) {
                Spelling spelling = Spelling.of(instr);
                occurrences.computeIfAbsent(spelling, _ -> new ArrayList<>()).add(n);
                if (filter.admits(instr, nodes.meaning(n))) {
                    weights.merge(
                            spelling,
                            (long) nodes.meaning(n).cost() << (3 * Math.min(loops.depth(nodes.block(n)), 6)),
                            Long::sum);
                }
            }
        }
        List<Spelling> chosen = weights.entrySet().stream()
                .sorted(Map.Entry.<Spelling, Long>comparingByValue().reversed())
                .limit(limit)
                .map(Map.Entry::getKey)
                .toList();
        termAt = new int[nodes.size()];
        Arrays.fill(termAt, -1);
        used = new BitTable(nodes.size(), chosen.size());
        modified = used.blank();
        if (!chosen.isEmpty()) {
            Names names = new Names(nodes.graph());
            chosen.forEach(spelling -> add(nodes, spelling, requireNonNull(occurrences.get(spelling)), names));
            findModifications(nodes);
        }
    }

    private void add(Nodes nodes, Spelling spelling, List<Integer> occurrences, Names names) {
        long reads = 0;
        long seen = 0;
        for (int n : occurrences) {
            reads |= nodes.meaning(n).effects().reads();
            seen |= requireNonNull(nodes.instr(n)).seen();
            termAt[n] = terms.size();
            used.set(n, terms.size());
        }
        samples.add(requireNonNull(nodes.instr(occurrences.getFirst())).withSeen(seen));
        terms.add(new Term(terms.size(), spelling.op(), spelling.args(), reads, names.temporary()));
    }

    private void findModifications(Nodes nodes) {
        Map<Operand, List<Term>> readers = new HashMap<>();
        terms.forEach(term -> term.args()
                .forEach(arg ->
                        readers.computeIfAbsent(arg, _ -> new ArrayList<>()).add(term)));
        Map<Long, BitTable> byHeaps = new HashMap<>();
        for (int n = 0; n < nodes.size(); n++) {
            Instr instr = nodes.instr(n);
            if (instr == null) {
                continue;
            }
            for (Term term : readers.getOrDefault(instr.dest(), List.of())) {
                modified.set(n, term.index());
            }
            long writes = nodes.meaning(n).effects().writes();
            if (writes != 0) {
                modified.orRow(n, byHeaps.computeIfAbsent(writes, this::readersOf), 0);
            }
        }
    }

    private BitTable readersOf(long heaps) {
        BitTable row = new BitTable(1, terms.size());
        terms.stream().filter(term -> (term.reads() & heaps) != 0).forEach(term -> row.set(0, term.index()));
        return row;
    }

    public List<Term> all() {
        return terms;
    }

    /** The term that a node computes, or null. */
    @Nullable
    Term at(int node) {
        return termAt[node] < 0 ? null : terms.get(termAt[node]);
    }

    /** An occurrence of the term, with the profile of all its occurrences. */
    public Instr sample(Term term) {
        return samples.get(term.index());
    }

    public BitTable used() {
        return used;
    }

    public BitTable modified() {
        return modified;
    }
}
