package dev.frugal.sinking;

import dev.frugal.cost.LiveRanges;
import dev.frugal.cost.Nodes;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Fits;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.pass.PassContext;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** Finds the assignments that must not sink, because their operands would go along after the source has let go of them. */
final class Anchors {
    private Anchors() {}

    static Set<Assignment> in(Graph graph, PassContext context) {
        Nodes nodes = new Nodes(graph, context);
        LiveRanges ranges = new LiveRanges(nodes);
        Dialect dialect = context.semantics().dialect();
        Set<Assignment> anchored = new HashSet<>();
        for (int n = 0; n < nodes.size(); n++) {
            if (nodes.instr(n) instanceof Instr instr
                    && instr.dest() != null
                    && !instr.isCopy()
                    && Movables.canMove(instr, nodes.meaning(n))
                    && nodes.meaning(n).args().stream().anyMatch(ranges::isHeavy)
                    && wouldExposeOperands(n, nodes, ranges, dialect)) {
                anchored.add(Assignment.of(instr));
            }
        }
        return anchored;
    }

    private static boolean wouldExposeOperands(int node, Nodes nodes, LiveRanges ranges, Dialect dialect) {
        if (!(ranges.untilNeeded(node) instanceof LiveRanges.Range way)) {
            return true;
        }
        BitSet exposed = ranges.lasting(way.across());
        if (!exposed.isEmpty()) {
            // To hold the parts of a large string or integer is no worse than to hold the whole.
            boolean isWhole = Fits.mayExceed(nodes.meaning(node).result(), dialect);
            exposed.andNot(ranges.operandsHeld(
                    node, way.writes(), type -> isWhole ? type.may(dialect.collected()) : ranges.isHeavy(type)));
        }
        return !exposed.isEmpty();
    }
}
