package dev.frugal.motion;

import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/** Says why an operation whose operands never change in its loop is still there. */
public final class Obstacles {
    private final Graph graph;
    private final PassContext context;
    private final Types types;
    private final Loops loops;

    private Obstacles(Graph graph, PassContext context) {
        this.graph = graph;
        this.context = context;
        types = context.types(graph);
        loops = context.loops(graph);
    }

    /** Records a remark for each such operation. Those that cost less than {@code least} were left on purpose. */
    public static void report(Graph graph, PassContext context, int least) {
        if (context.wantsRemarks()) {
            Obstacles obstacles = new Obstacles(graph, context);
            obstacles.loops.all().forEach(loop -> obstacles.examine(loop, least));
        }
    }

    private void examine(Loops.Loop loop, int least) {
        Set<Operand> assigned = new HashSet<>();
        for (int b : loop.blocks()) {
            graph.block(b).instrs().forEach(instr -> assigned.add(instr.dest()));
        }
        for (int b : loop.blocks()) {
            for (int i = 0;
                    loops.around(b) == loop && i < graph.block(b).instrs().size();
                    i++) {
                Instr instr = graph.block(b).instrs().get(i);
                if (!instr.isCopy()
                        && !(instr.op() instanceof Guard)
                        && instr.dest() != null
                        && types.of(b, i).effects().isTerm()
                        && Collections.disjoint(assigned, instr.inputs())) {
                    context.remark(Remark.Kind.BLOCKED, instr, reason(loop, b, i, least));
                }
            }
        }
    }

    private String reason(Loops.Loop loop, int block, int index, int least) {
        Effects effects = types.of(block, index).effects();
        String obstacle = null;
        for (int b : loop.blocks()) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                Instr other = graph.block(b).instrs().get(i);
                Effects theirs = types.of(b, i).effects();
                if ((theirs.writes() & effects.reads()) != 0) {
                    return "reads what " + place(other) + " may change";
                }
                if (obstacle == null
                        && !effects.isTotal()
                        && theirs.isBarrier()
                        && (b < block || (b == block && i < index))) {
                    obstacle = (effects.mayFail() ? "may fail" : "may not return") + ", and " + place(other) + " "
                            + deed(other, theirs) + " first";
                }
            }
        }
        if (obstacle != null) {
            return obstacle;
        }
        if (!loops.runsEveryIteration(loop, block)) {
            return "is not computed on every trip around its loop";
        }
        if (types.of(block, index).cost() < least) {
            return "is so cheap that it is left to the JIT";
        }
        return "stays, because its loop may be left before it is reached";
    }

    private static String place(Instr instr) {
        return instr.site().isKnown()
                ? "line " + instr.site().line()
                : instr.op().mnemonic();
    }

    private static String deed(Instr instr, Effects effects) {
        if (instr.op() instanceof Guard) {
            return "checks a guard";
        }
        if ((effects.writes() & Effects.CODE) != 0) {
            return "makes a call that may do anything";
        }
        if (effects.observable()) {
            return "prints";
        }
        return effects.writes() != 0 ? "stores" : effects.mayFail() ? "may fail" : "may loop";
    }
}
