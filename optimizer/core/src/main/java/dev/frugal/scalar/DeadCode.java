package dev.frugal.scalar;

import dev.frugal.analysis.Liveness;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Removes instructions whose results nothing needs. One that may fail, loop, store or print always stays. */
public final class DeadCode implements Pass {
    private static final int MOST_SWEEPS = 4;

    @Override
    public String name() {
        return "dce";
    }

    @Override
    public String description() {
        return "removes computations whose results are never needed";
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        return sweep(graph, context, _ -> true);
    }

    /** Removes the dead instructions that the filter accepts. */
    public static Graph sweep(Graph input, PassContext context, Predicate<Instr> filter) {
        Set<Instr> needed = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int b = 0; b < input.blockCount(); b++) {
            List<Instr> instrs = input.block(b).instrs();
            for (int i = 0; i < instrs.size(); i++) {
                Instr instr = instrs.get(i);
                if (!filter.test(instr)
                        || (!instr.isCopy()
                                && context.types(input).of(b, i).effects().isBarrier())) {
                    needed.add(instr);
                }
            }
        }
        Graph graph = input;
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            Graph swept = sweepOnce(graph, context, needed);
            if (swept == graph) {
                break;
            }
            graph = swept;
        }
        return graph;
    }

    private static Graph sweepOnce(Graph graph, PassContext context, Set<Instr> needed) {
        Liveness liveness = context.liveness(graph);
        Set<Operand> useful = useful(graph, needed);
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            Block block = graph.block(b);
            BitSet live = liveness.atExit(b, block.exit());
            List<Instr> kept = new ArrayList<>();
            for (Instr instr : block.instrs().reversed()) {
                Var dest = instr.dest();
                boolean idle = instr.isCopy() && instr.args().getFirst().equals(dest);
                if (needed.contains(instr)
                        || (dest != null && !idle && useful.contains(dest) && live.get(liveness.index(dest)))) {
                    kept.add(instr);
                    liveness.stepBack(instr, live);
                } else if (!instr.isCopy() && instr.site().isKnown()) {
                    context.remark(Remark.Kind.REMOVED, instr, "is removed, because its result is not needed");
                }
            }
            blocks.add(kept.size() == block.instrs().size() ? block : block.with(kept.reversed()));
        }
        return graph.with(blocks);
    }

    /** The variables that something needed depends on. Liveness alone would keep a variable that only feeds itself. */
    private static Set<Operand> useful(Graph graph, Set<Instr> needed) {
        Map<Operand, List<Instr>> definitions = new HashMap<>();
        Deque<Operand> work = new ArrayDeque<>();
        for (Block block : graph.blocks()) {
            for (Instr instr : block.instrs()) {
                if (needed.contains(instr)) {
                    work.addAll(instr.args());
                } else if (instr.dest() != null) {
                    definitions
                            .computeIfAbsent(instr.dest(), _ -> new ArrayList<>())
                            .add(instr);
                }
            }
            if (block.exit().operand() instanceof Var variable) {
                work.add(variable);
            }
        }
        Set<Operand> useful = new HashSet<>();
        while (!work.isEmpty()) {
            if (work.pop() instanceof Var variable && useful.add(variable)) {
                definitions.getOrDefault(variable, List.of()).forEach(instr -> work.addAll(instr.args()));
            }
        }
        return useful;
    }
}
