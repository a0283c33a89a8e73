package dev.frugal.demand;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import dev.frugal.tidy.DeadCode;
import java.util.ArrayList;
import java.util.List;

/** Has a copy that only extends its source be that source where nothing could tell, or else share with it what the dialect can. A kept result that is only read is not copied either. */
public final class Extension implements Pass {
    @Override
    public String name() {
        return "extend";
    }

    @Override
    public String description() {
        return "spares a copy that only extends or trims its source, or that is only read";
    }

    @Override
    public Graph run(Graph input, PassContext context) {
        if (input.instrs()
                .allMatch(instr -> instr.op().extension() == null && instr.op().borrowing(1) == null)) {
            return input;
        }
        Graph graph = DeadCode.sweep(input, context, _ -> true, _ -> {});
        // A source that stands in for its copy is written to, so what is only read is known only after that.
        return rewritten(rewritten(graph, context, Extension::extending), context, Extension::borrowing);
    }

    private interface Rewrite {
        Instr of(Instr instr, Semantics.Meaning meaning, Graph graph, PassContext context);
    }

    private static Graph rewritten(Graph graph, PassContext context, Rewrite rewrite) {
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            List<Instr> code = new ArrayList<>(graph.block(b).instrs());
            for (int i = 0; i < code.size(); i++) {
                code.set(i, rewrite.of(code.get(i), context.types(graph).of(b, i), graph, context));
            }
            blocks.add(graph.block(b).with(code));
        }
        return graph.with(blocks);
    }

    private static Instr extending(Instr copy, Semantics.Meaning meaning, Graph graph, PassContext context) {
        Op cheaper = copy.op().reusing() instanceof Op inPlace && Ownership.mayReuseSource(copy, graph, context)
                ? inPlace
                : copy.op().extension();
        if (cheaper == null || cheaper.cost(meaning.args()) >= meaning.cost()) {
            return copy;
        }
        context.remark(
                Remark.Kind.REPLACED, Remark.Subject.UNPRICED, copy, "no longer copies its source piece by piece");
        return copy.withOp(cheaper);
    }

    /** It also takes back what an earlier run has lent, if that is written to now. */
    private static Instr borrowing(Instr call, Semantics.Meaning meaning, Graph graph, PassContext context) {
        if (call.op().borrowing(1) == null) {
            return call;
        }
        int levels = meaning.effects().allocates() ? Borrowing.levels(call.op(), graph, context) : 0;
        if (levels > 0) {
            context.remark(
                    Remark.Kind.REPLACED,
                    Remark.Subject.UNPRICED,
                    call,
                    "is only read, so a result that is kept need not be copied");
        }
        return call.withOp(requireNonNull(call.op().borrowing(levels)));
    }
}
