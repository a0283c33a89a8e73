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
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            List<Instr> code = new ArrayList<>(graph.block(b).instrs());
            for (int i = 0; i < code.size(); i++) {
                Instr instr = code.get(i);
                Op cheaper =
                        instr.op().reusing() instanceof Op inPlace && Ownership.mayReuseSource(instr, graph, context)
                                ? inPlace
                                : instr.op().extension();
                Semantics.Meaning meaning = context.types(graph).of(b, i);
                if (cheaper != null && cheaper.cost(meaning.args()) < meaning.cost()) {
                    context.remark(
                            Remark.Kind.REPLACED,
                            Remark.Subject.UNPRICED,
                            instr,
                            "no longer copies its source piece by piece");
                    code.set(i, instr.withOp(cheaper));
                } else if (instr.op().borrowing(1) != null) {
                    code.set(i, borrowing(instr, meaning, graph, context));
                }
            }
            blocks.add(graph.block(b).with(code));
        }
        return graph.with(blocks);
    }

    private static Instr borrowing(Instr call, Semantics.Meaning meaning, Graph graph, PassContext context) {
        int levels = meaning.effects().allocates() ? Borrowing.levels(call.op(), graph, context) : 0;
        if (levels == 0) {
            return call;
        }
        context.remark(
                Remark.Kind.REPLACED,
                Remark.Subject.UNPRICED,
                call,
                "is only read, so a result that is kept need not be copied");
        return call.withOp(requireNonNull(call.op().borrowing(levels)));
    }
}
