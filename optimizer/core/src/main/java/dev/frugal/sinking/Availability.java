package dev.frugal.sinking;

import static dev.frugal.dataflow.Problem.Paths.ALL;

import dev.frugal.cost.Nodes;
import dev.frugal.dataflow.BitTable;
import dev.frugal.dataflow.Problem;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Var;
import dev.frugal.motion.NodeFlow;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the movable assignments that hold at each node: running one again there would change nothing. */
final class Availability {
    private final Movables movables;
    private final BitTable holding;

    Availability(Nodes nodes, Movables movables) {
        this.movables = movables;
        Map<Assignment, Integer> rewrites = new HashMap<>();
        for (int number = 0; number < movables.count(); number++) {
            Instr sample = movables.sample(number);
            if (sample.op().rewritesUnseen()
                    && sample.op().loadsBack() instanceof Op load
                    && sample.args().getLast() instanceof Var value) {
                rewrites.put(new Assignment(value, load, Address.of(sample).operands()), number);
            }
        }
        BitTable made = new BitTable(nodes.size(), movables.count());
        BitTable spoilt = made.blank();
        for (int n = 0; n < nodes.size(); n++) {
            if (!(nodes.instr(n) instanceof Instr instr)) {
                continue;
            }
            Effects effects = nodes.meaning(n).effects();
            for (int number = 0; effects.isBarrier() && number < movables.count(); number++) {
                if ((movables.reads(number) & effects.writes()) != 0
                        || (movables.writes(number) != 0 && parts(instr, number))) {
                    spoilt.set(n, number);
                }
            }
            if (instr.dest() instanceof Var dest) {
                int node = n;
                movables.mentioning(dest).forEach(number -> spoilt.set(node, number));
            }
            int own = Movables.canMove(instr, nodes.meaning(n)) ? movables.numberOf(instr) : -1;
            if (instr.dest() == null || !instr.args().contains(instr.dest())) {
                for (int number : List.of(own, rewrites.getOrDefault(Assignment.of(instr), -1))) {
                    if (number >= 0) {
                        made.set(n, number);
                    }
                }
            }
        }
        holding = Problem.forward(new NodeFlow(nodes), ALL)
                .gen(made)
                .kill(spoilt)
                .solve()
                .before();
    }

    /** A store is followed only as far as it could sink: past guards, and past deferred copies of itself. */
    private boolean parts(Instr barrier, int store) {
        Instr sample = movables.sample(store);
        return !(barrier.op() instanceof Guard)
                && !Assignment.of(barrier).equals(new Assignment(null, new Deferred(sample.op()), sample.args()));
    }

    List<Instr> at(int node) {
        return Arrays.stream(holding.row(node)).mapToObj(movables::sample).toList();
    }
}
