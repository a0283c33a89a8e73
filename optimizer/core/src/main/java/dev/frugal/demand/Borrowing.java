package dev.frugal.demand;

import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Access;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.pass.PassContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds how much of a call's new result stays within a graph, unwritten. A kept result need not be copied for such a use. An object
 * lies at a <em>level</em>: the result at 0, what that holds at 1, and so on.
 */
final class Borrowing {
    private static final int DEEPEST = 8;

    private final Graph graph;
    private final PassContext context;

    /** The lowest level of anything that a variable may refer to. */
    private final Map<Operand, Integer> levels = new HashMap<>();

    /** The lowest level of anything that may be written, let out, or told from its copy. */
    private int exposed = DEEPEST;

    private Borrowing(Graph graph, PassContext context) {
        this.graph = graph;
        this.context = context;
    }

    /** How many levels of the results of all instructions with an operation are only read. */
    static int levels(Op producer, Graph graph, PassContext context) {
        Borrowing analysis = new Borrowing(graph, context);
        graph.instrs()
                .filter(instr -> instr.op().equals(producer) && instr.dest() != null)
                .forEach(instr -> analysis.levels.put(instr.dest(), 0));
        for (Map<Operand, Integer> known = Map.of(); !known.equals(analysis.levels); ) {
            known = Map.copyOf(analysis.levels);
            IntStream.range(0, graph.blockCount()).forEach(analysis::follow);
        }
        return analysis.exposed;
    }

    private void follow(int b) {
        List<Instr> code = graph.block(b).instrs();
        for (int i = 0; i < code.size(); i++) {
            Instr instr = code.get(i);
            Semantics.Meaning meaning = context.types(graph).of(b, i);
            int earlier = -1;
            for (int a = 0; a < instr.args().size(); a++) {
                if (levels.get(instr.args().get(a)) instanceof Integer level
                        && (a >= meaning.args().size()
                                || isReference(meaning.args().get(a)))) {
                    // Two uses that borrow would have one object.
                    expose(earlier < 0 ? DEEPEST : Math.max(earlier, level));
                    earlier = earlier < 0 ? level : Math.min(earlier, level);
                    use(instr, meaning, a, level);
                }
            }
        }
        if (graph.block(b).exit() instanceof Exit.Return exit
                && exit.value() instanceof Var result
                && isReference(context.types(graph).before(b, code.size(), result))) {
            expose(levels.getOrDefault(result, DEEPEST));
        }
    }

    private void use(Instr instr, Semantics.Meaning meaning, int position, int level) {
        if (position == 0 && (instr.isCopy() || instr.op() instanceof Guard)) {
            yields(instr, meaning, level);
        } else if (instr.op().call(meaning.args()) == null
                && !(instr.op() instanceof Guard)
                && instr.op().access(meaning.args()) instanceof Access access) {
            expose(level + distance(access.writes() | access.stores() | access.holds() | access.partsHold(), position));
            yields(instr, meaning, level + distance(access.yields(), position));
        } else {
            expose(level);
        }
    }

    /** How far from an operand the nearest of some objects lies. */
    private static int distance(long objects, int position) {
        if ((objects & Access.operand(position)) != 0) {
            return 0;
        }
        return (objects & (Access.heldBy(position) | Access.within(position))) != 0 ? 1 : DEEPEST;
    }

    private void yields(Instr instr, Semantics.Meaning meaning, int level) {
        if (instr.dest() != null && level < DEEPEST && isReference(meaning.result())) {
            levels.merge(instr.dest(), level, Math::min);
        }
    }

    private boolean isReference(Type type) {
        return type.may(context.semantics().dialect().references());
    }

    private void expose(int level) {
        exposed = Math.min(exposed, level);
    }
}
