package dev.frugal.memo;

import dev.frugal.analysis.Footprint;
import dev.frugal.ir.Access;
import dev.frugal.ir.Block;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Recall;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Has a whole function look its result up first. Its code stays in place, so its guards, errors and stack traces stay as they are.
 * A call that fails, or leaves through a guard, keeps nothing.
 */
final class FunctionTable {
    private static final long MADE = Access.NEW | Access.NEW_PART | Access.OUTSIDE;

    private FunctionTable() {}

    static Graph add(Graph graph, PassContext context) {
        List<Instr> entry = graph.block(0).instrs();
        int ahead = !entry.isEmpty() && testsCode(entry.getFirst(), graph, context) ? 1 : 0;
        List<Block> blocks = new ArrayList<>(graph.blocks());
        blocks.set(0, graph.block(0).with(entry.subList(ahead, entry.size())));
        if (graph.predecessors(0).length > 0
                || !(recall(Footprint.of(graph.with(blocks), context.semantics())) instanceof Recall recall)) {
            return graph;
        }
        Names names = new Names(graph);
        Var found = names.temporary();
        Var missed = names.temporary();
        blocks.replaceAll(block -> retaining(block, recall, found).mapTargets(target -> target + 1));
        Type truth = context.semantics().dialect().typeOf(true).withoutConstant();
        List<Instr> code = new ArrayList<>(entry.subList(0, ahead));
        code.add(new Instr(found, recall, List.copyOf(graph.params()), Site.NONE));
        code.add(new Instr(missed, new Recall.Missed(truth), List.of(found), Site.NONE));
        blocks.addFirst(new Block(code, new Exit.Branch(missed, 1, blocks.size() + 1, Site.NONE)));
        blocks.add(new Block(List.of(), new Exit.Return(found, Site.NONE)));
        context.remark(
                Remark.Kind.REPLACED,
                Remark.Subject.UNPRICED,
                graph.instrs()
                        .map(Instr::site)
                        .filter(Site::isKnown)
                        .findFirst()
                        .orElse(Site.NONE),
                "the results of " + graph.name() + " are kept from call to call");
        return graph.with(blocks);
    }

    /** A host begins a function with a test that nothing has been redefined. That stays ahead of the table. */
    private static boolean testsCode(Instr first, Graph graph, PassContext context) {
        return first.dest() == null && context.types(graph).of(0, 0).effects().writes() == Effects.CODE;
    }

    /** Null unless the result is either no new object, or always one that leads to no other. */
    private static @Nullable Recall recall(Footprint footprint) {
        Access access = footprint.access();
        boolean isFresh = footprint.effects().allocates();
        return footprint.isPure() && (!isFresh || (access.yields() == Access.NEW && (access.holds() & MADE) == 0))
                ? new Recall(access.reads(), footprint.effects().reads(), isFresh)
                : null;
    }

    private static Block retaining(Block block, Recall recall, Var ticket) {
        if (!(block.exit() instanceof Exit.Return exit && exit.value() instanceof Operand result)) {
            return block;
        }
        List<Instr> code = new ArrayList<>(block.instrs());
        code.add(new Instr(null, new Recall.Retain(recall), List.of(ticket, result), Site.NONE));
        return block.with(code);
    }
}
