package dev.frugal.tidy;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Webs;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Gives the two sides of a copy one variable where their lifetimes allow it, the most deeply looped copies first. */
public final class Coalescing implements Pass {
    private record Move(int dest, int source, int depth) {}

    @Override
    public String name() {
        return "coalesce";
    }

    @Override
    public String description() {
        return "merges variables that are joined by a copy, and drops the copy";
    }

    @Override
    public Graph run(Graph input, PassContext context) {
        Graph graph = Webs.split(input);
        Liveness liveness = context.liveness(graph);
        List<Move> moves = new ArrayList<>();
        BitSet involved = new BitSet();
        for (int b = 0; b < graph.blockCount(); b++) {
            for (Instr instr : graph.block(b).instrs()) {
                if (instr.isCopy() && instr.args().getFirst() instanceof Var source) {
                    moves.add(new Move(
                            liveness.index(requireNonNull(instr.dest())),
                            liveness.index(source),
                            context.loops(graph).depth(b)));
                    involved.set(moves.getLast().dest());
                    involved.set(moves.getLast().source());
                }
            }
        }
        if (moves.isEmpty()) {
            return input;
        }
        moves.sort(Comparator.comparingInt(Move::depth).reversed());
        int[] merged = merge(graph, liveness, moves, interference(graph, liveness, involved));
        UnaryOperator<Operand> rename = operand ->
                operand instanceof Var variable ? liveness.variable(find(merged, liveness.index(variable))) : operand;
        List<Block> blocks = new ArrayList<>();
        for (Block block : graph.blocks()) {
            List<Instr> code = new ArrayList<>();
            for (Instr instr : block.instrs()) {
                Instr renamed =
                        instr.mapArgs(rename).withDest(instr.dest() == null ? null : (Var) rename.apply(instr.dest()));
                if (!renamed.isCopy() || !renamed.args().getFirst().equals(renamed.dest())) {
                    code.add(renamed);
                }
            }
            blocks.add(new Block(code, block.exit().mapOperand(rename), block.cold()));
        }
        Graph result = graph.with(blocks);
        if (result.size() == input.size()) {
            return input;
        }
        context.note(
                Remark.Subject.HOUSEKEEPING,
                graph,
                input.size() - result.size() + " copies are coalesced in " + graph.name());
        return result;
    }

    private static Map<Integer, Set<Integer>> interference(Graph graph, Liveness liveness, BitSet involved) {
        Map<Integer, Set<Integer>> conflicts = new HashMap<>();
        involved.stream().forEach(variable -> conflicts.put(variable, new HashSet<>()));
        for (int b = 0; b < graph.blockCount(); b++) {
            BitSet live = liveness.atExit(b, graph.block(b).exit());
            for (Instr instr : graph.block(b).instrs().reversed()) {
                if (instr.dest() != null) {
                    int source = instr.isCopy() && instr.args().getFirst() instanceof Var variable
                            ? liveness.index(variable)
                            : -1;
                    conflict(conflicts, involved, liveness.index(instr.dest()), live, source);
                }
                liveness.stepBack(instr, live);
            }
            if (b == 0) {
                graph.params().forEach(param -> live.set(liveness.index(param)));
                live.stream().forEach(variable -> conflict(conflicts, involved, variable, live, -1));
            }
        }
        return conflicts;
    }

    private static void conflict(
            Map<Integer, Set<Integer>> conflicts, BitSet involved, int defined, BitSet live, int spared) {
        for (int other = involved.get(defined) ? live.nextSetBit(0) : -1;
                other >= 0;
                other = live.nextSetBit(other + 1)) {
            if (other != defined && other != spared && involved.get(other)) {
                requireNonNull(conflicts.get(defined)).add(other);
                requireNonNull(conflicts.get(other)).add(defined);
            }
        }
    }

    private static int[] merge(Graph graph, Liveness liveness, List<Move> moves, Map<Integer, Set<Integer>> conflicts) {
        int[] merged = IntStream.range(0, liveness.variableCount()).toArray();
        Set<Var> params = new HashSet<>(graph.params());
        // Parameters must keep their names, and a name from the source reads better than a temporary's.
        IntUnaryOperator standing = v -> params.contains(liveness.variable(v))
                ? 2
                : liveness.variable(v).name().startsWith("%") ? 0 : 1;
        for (Move move : moves) {
            int a = find(merged, move.dest());
            int b = find(merged, move.source());
            Set<Integer> ofA = requireNonNull(conflicts.get(a));
            Set<Integer> ofB = requireNonNull(conflicts.get(b));
            boolean aIsSmaller = ofA.size() < ofB.size();
            Set<Integer> smaller = aIsSmaller ? ofA : ofB;
            if (a != b && smaller.stream().noneMatch(other -> find(merged, other) == (aIsSmaller ? b : a))) {
                Set<Integer> larger = aIsSmaller ? ofB : ofA;
                larger.addAll(smaller);
                int kept = standing.applyAsInt(a) >= standing.applyAsInt(b) ? a : b;
                merged[a] = kept;
                merged[b] = kept;
                conflicts.put(kept, larger);
            }
        }
        return merged;
    }

    private static int find(int[] merged, int variable) {
        int root = variable;
        while (merged[root] != root) {
            merged[root] = merged[merged[root]];
            root = merged[root];
        }
        return root;
    }
}
