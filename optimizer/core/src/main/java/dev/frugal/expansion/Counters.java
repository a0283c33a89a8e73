package dev.frugal.expansion;

import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Webs;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Finds the numbers that must be forgotten on a back edge, since knowing them would unroll the loop to its end. */
final class Counters {
    /** A loop's blocks and variables. Its feeding webs are computed from their own earlier values, or from such webs. */
    private record Cycle(BitSet blocks, Set<Var> assigned, Set<Var> feeding) {}

    private final Graph original;
    private final Graph graph;
    private final Loops loops;
    private final Map<Integer, Cycle> cycles = new HashMap<>();

    Counters(Graph graph, Loops loops) {
        original = graph;
        // A name that is reused for an unrelated value does not feed itself.
        this.graph = Webs.split(graph);
        this.loops = loops;
    }

    /** Whether a number that was folded at a place may be another on each trip over the edge. */
    boolean counts(Naming.Place folded, int from, int to) {
        return to <= from
                && closedBy(from, to).blocks().get(folded.block())
                && closedBy(from, to)
                        .feeding()
                        .contains(graph.block(folded.block())
                                .instrs()
                                .get(folded.index())
                                .dest());
    }

    /** Whether the edge closes a loop that assigns the variable. */
    boolean assigns(Var variable, int from, int to) {
        return to <= from && closedBy(from, to).assigned().contains(variable);
    }

    private Cycle closedBy(int from, int to) {
        Loops.Loop loop = loops.around(to);
        BitSet natural = loop != null && loop.header() == to && loop.contains(from) ? loop.body() : null;
        return cycles.computeIfAbsent(natural != null ? to : 0, _ -> cycle(natural != null ? natural : everything()));
    }

    private BitSet everything() {
        BitSet all = new BitSet();
        all.set(0, graph.blockCount());
        return all;
    }

    private Cycle cycle(BitSet blocks) {
        Map<Var, Set<Operand>> sources = new LinkedHashMap<>();
        for (Instr instr : blocks.stream()
                .boxed()
                .flatMap(b -> graph.block(b).instrs().stream())
                .toList()) {
            if (instr.dest() != null) {
                sources.computeIfAbsent(instr.dest(), _ -> new HashSet<>()).addAll(instr.inputs());
            }
        }
        // What is made of settled variables settles too. That leaves the cycles, and all that they feed.
        for (boolean changed = true; changed; ) {
            changed = sources.values()
                    .removeIf(inputs -> inputs.stream()
                            .noneMatch(input -> input instanceof Var source && sources.containsKey(source)));
        }
        Set<Var> assigned = new HashSet<>();
        blocks.stream().forEach(b -> original.block(b).instrs().forEach(instr -> assigned.add(instr.dest())));
        return new Cycle(blocks, assigned, sources.keySet());
    }
}
