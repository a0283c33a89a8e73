package dev.frugal.reuse;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.cost.Nodes;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import dev.frugal.motion.NodePlaces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A loop without effects, seen as a term: its inputs and memory decide by which way it is left, and with what results.
 *
 * @param ahead the block from which it is entered
 * @param instructions their nodes
 */
record PureLoop(
        int ahead,
        int header,
        List<Operand> inputs,
        List<Integer> instructions,
        Set<Var> assigned,
        List<WayOut> waysOut) {
    /** An edge that leaves the loop, and the variables of the loop that are read beyond it. */
    record WayOut(int from, int to, List<Var> results) {}

    /** Null if the loop has an effect. The graph has no critical edge, and one edge into the loop. */
    static @Nullable PureLoop of(Nodes nodes, Loops.Loop loop) {
        Graph graph = nodes.graph();
        Liveness liveness = nodes.context().liveness(graph);
        List<Integer> instructions = new ArrayList<>();
        Set<Operand> used = new HashSet<>();
        Set<Var> assigned = new HashSet<>();
        for (int b : loop.blocks()) {
            for (int n = nodes.entry(b); nodes.instr(n) instanceof Instr instr; n++) {
                if (onlyHandsOver(instr)) {
                    continue;
                }
                if (!nodes.meaning(n).effects().isTerm()) {
                    return null;
                }
                instructions.add(n);
                used.addAll(instr.inputs());
                if (Dependence.assignedBy(instr) instanceof Var variable) {
                    assigned.add(variable);
                }
            }
            if (graph.block(b).exit().operand() instanceof Var condition) {
                used.add(condition);
            }
        }
        List<WayOut> waysOut = new ArrayList<>();
        for (int b : loop.blocks()) {
            for (int to : graph.successors(b)) {
                if (!loop.contains(to)) {
                    waysOut.add(new WayOut(b, to, liveAt(liveness, to, assigned)));
                    // A result that some path does not assign is the value that came in.
                    used.addAll(waysOut.getLast().results());
                }
            }
        }
        return new PureLoop(
                graph.predecessors(loop.header())[0],
                loop.header(),
                List.copyOf(liveAt(liveness, loop.header(), used)),
                instructions,
                assigned,
                waysOut);
    }

    /** A poll, and a term that only a guard's state needs, do nothing unless the code is left. */
    private static boolean onlyHandsOver(Instr instr) {
        return instr.op() instanceof Guard guard
                ? guard.expected() == Guard.POLL
                : instr.op() instanceof Deferred && instr.dest() != null;
    }

    /** What decides the loop's results, given where its inputs come from. */
    Dependence dependence(Sources sources, Nodes nodes, NodePlaces places) {
        Set<Reading> readings = new LinkedHashSet<>(sources.readings());
        for (int n : instructions) {
            Instr instr = requireNonNull(nodes.instr(n));
            if (nodes.meaning(n).effects().reads() != 0) {
                readings.add(Reading.of(instr, n, nodes, places)
                        .watching(a -> originOf(instr.args().get(a), sources)));
            }
        }
        return new Dependence(sources.leaves(), readings, true);
    }

    /** Null unless the operand is an input that keeps its value throughout. */
    private @Nullable Origin originOf(Operand operand, Sources sources) {
        int input = inputs.indexOf(operand);
        return input < 0 || assigned.contains(operand)
                ? null
                : sources.origins().get(input);
    }

    private static List<Var> liveAt(Liveness liveness, int block, Set<? extends Operand> among) {
        return Arrays.stream(liveness.liveIn(block))
                .mapToObj(liveness::variable)
                .filter(among::contains)
                .toList();
    }
}
