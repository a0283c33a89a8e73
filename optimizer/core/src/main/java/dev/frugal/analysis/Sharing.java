package dev.frugal.analysis;

import dev.frugal.ir.Block;
import dev.frugal.ir.Closure;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the closures whose identity no program can see, because they are only ever called. Making one of those is a term, and
 * so a call that takes it can be one too.
 *
 * <p>A guard may hand such a closure to the unoptimized function, which may do anything with it. That is safe only if it is
 * the one closure of its function there, which it is if a single instruction makes them all.
 */
public final class Sharing {
    private static final int DEEPEST_CALL = 4;

    private record Parameter(String function, int index, List<Type> args) {}

    private final Semantics semantics;

    /** A parameter that is being looked into counts as only called, which is right for a recursion. */
    private final Set<Parameter> visited = new HashSet<>();

    private Sharing(Semantics semantics) {
        this.semantics = semantics;
    }

    /** The graph with those closures marked as shared. */
    public static Graph ofClosures(Graph graph, Semantics semantics) {
        Map<Var, Boolean> verdicts = new HashMap<>();
        Map<String, Integer> makers = new HashMap<>();
        for (Block block : graph.blocks()) {
            for (Instr instr : block.instrs()) {
                if (instr.op() instanceof Closure.Make make && instr.dest() instanceof Var closure) {
                    makers.merge(make.function(), 1, Integer::sum);
                    verdicts.put(closure, false);
                }
            }
        }
        if (verdicts.isEmpty()) {
            return graph;
        }
        Types types = new Types(graph, new Liveness(graph), semantics);
        boolean madeOnce = makers.values().stream().allMatch(count -> count == 1);
        verdicts.replaceAll((closure, _) -> (madeOnce || !isInAState(closure, graph))
                && new Sharing(semantics).isOnlyCalled(closure, graph, types, DEEPEST_CALL));
        List<Block> blocks = new ArrayList<>();
        for (Block block : graph.blocks()) {
            List<Instr> code = new ArrayList<>(block.instrs());
            code.replaceAll(
                    instr -> instr.op() instanceof Closure.Make make && verdicts.getOrDefault(instr.dest(), false)
                            ? instr.withOp(new Closure.Make(make.function(), true))
                            : instr);
            blocks.add(block.with(code));
        }
        return graph.with(blocks);
    }

    private static boolean isInAState(Var closure, Graph graph) {
        return graph.blocks().stream()
                .flatMap(block -> block.instrs().stream())
                .anyMatch(instr -> instr.op() instanceof Guard && instr.args().contains(closure));
    }

    private boolean isOnlyCalled(Var closure, Graph graph, Types types, int depth) {
        for (int b = 0; b < graph.blockCount(); b++) {
            List<Instr> code = graph.block(b).instrs();
            for (int i = 0; i < code.size(); i++) {
                List<Operand> inputs = code.get(i).inputs();
                for (int a = 0; a < inputs.size(); a++) {
                    if (inputs.get(a).equals(closure) && !isHarmless(code.get(i).op(), types.of(b, i), a, depth)) {
                        return false;
                    }
                }
            }
            if (closure.equals(graph.block(b).exit().operand())) {
                return false;
            }
        }
        return true;
    }

    /** A call of the closure is the same case as a call that is given it, since its function takes it as an argument. */
    private boolean isHarmless(Op op, Semantics.Meaning meaning, int operand, int depth) {
        if (op instanceof Closure.Part || meaning.isUnreachable()) {
            return true;
        }
        if (depth == 0
                || (meaning.effects().writes() & Effects.CODE) != 0
                || !(op.call(meaning.args()) instanceof Op.Call call)
                || call.own().isBarrier()
                || !(semantics.body(call) instanceof Graph callee)) {
            return false;
        }
        int index = operand - meaning.args().size() + call.args().size();
        if (index < 0 || index >= callee.params().size()) {
            return index >= 0;
        }
        List<Type> args = new ArrayList<>();
        for (int p = 0; p < callee.params().size(); p++) {
            args.add(
                    p < call.args().size()
                            ? call.args().get(p)
                            : semantics.dialect().unassigned());
        }
        Graph typed = new Graph(callee.name(), callee.params(), args, callee.blocks());
        return !visited.add(new Parameter(call.callee(), index, args))
                || isOnlyCalled(
                        callee.params().get(index), typed, new Types(typed, new Liveness(typed), semantics), depth - 1);
    }
}
