package dev.frugal.demand;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Access;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.pass.PassContext;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Tells whether a copy may be its source. It may if the graph has made all objects that its variables can refer to, lets none of
 * them out but as its result, and never writes to one while another variable that could refer to it is live.
 */
final class Ownership {
    private final Graph graph;
    private final PassContext context;

    /** The variables that copies connect with the source or the result. */
    private final Set<Operand> web = new HashSet<>();

    private Ownership(Graph graph, PassContext context) {
        this.graph = graph;
        this.context = context;
    }

    /** The graph must have no frame states. */
    static boolean mayReuseSource(Instr copy, Graph graph, PassContext context) {
        if (copy.dest() == null || !(copy.args().getFirst() instanceof Var source)) {
            return false;
        }
        Ownership analysis = new Ownership(graph, context);
        analysis.web.addAll(List.of(source, copy.dest()));
        analysis.connect();
        return graph.params().stream().noneMatch(analysis.web::contains)
                && IntStream.range(0, graph.blockCount()).allMatch(analysis::isConfinedIn);
    }

    private static boolean passesOn(Instr instr) {
        return instr.isCopy()
                || instr.op() instanceof Guard
                || instr.op().reusing() != null
                || (instr.args().size() == 1
                        && instr.op().access(List.of(Type.ANY)) instanceof Access access
                        && access.equals(Access.NONE.reading(access.reads()).yielding(Access.operand(0))));
    }

    private void connect() {
        for (int known = 0; known < web.size(); ) {
            known = web.size();
            graph.instrs()
                    .filter(instr -> passesOn(instr)
                            && instr.dest() != null
                            && instr.args().getFirst() instanceof Var)
                    .forEach(instr -> {
                        if (web.contains(instr.dest())
                                || web.contains(instr.args().getFirst())) {
                            web.addAll(List.of(
                                    requireNonNull(instr.dest()), instr.args().getFirst()));
                        }
                    });
        }
    }

    private boolean isConfinedIn(int b) {
        Liveness liveness = context.liveness(graph);
        BitSet live = liveness.atExit(b, graph.block(b).exit());
        for (int i = graph.block(b).instrs().size() - 1; i >= 0; i--) {
            Instr instr = graph.block(b).instrs().get(i);
            if (instr.op() instanceof Guard && instr.args().size() > 1) {
                return false;
            }
            if (!passesOn(instr)
                    && !isConfined(
                            instr,
                            context.types(graph).of(b, i),
                            live.stream()
                                    .mapToObj(liveness::variable)
                                    .filter(web::contains)
                                    .toList())) {
                return false;
            }
            liveness.stepBack(instr, live);
        }
        return true;
    }

    private boolean isConfined(Instr instr, Semantics.Meaning meaning, List<Var> liveAfter) {
        long uses = instr.args().stream().filter(web::contains).count();
        if (uses == 0 && !web.contains(instr.dest())) {
            return true;
        }
        if (uses > 1
                || !(context.semantics().access(instr.op(), meaning) instanceof Access access)
                || (web.contains(instr.dest()) && access.yields() != Access.NEW)) {
            return false;
        }
        for (int a = 0; a < instr.args().size(); a++) {
            Operand operand = instr.args().get(a);
            boolean escapes =
                    ((access.stores() | access.yields() | access.holds() | access.partsHold()) & Access.operand(a))
                            != 0;
            boolean isSeenByAnother = (access.writes() & Access.operand(a)) != 0
                    && liveAfter.stream().anyMatch(other -> !other.equals(operand));
            if (web.contains(operand) && (escapes || isSeenByAnother)) {
                return false;
            }
        }
        return true;
    }
}
