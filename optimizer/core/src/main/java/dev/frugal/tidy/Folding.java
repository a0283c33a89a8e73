package dev.frugal.tidy;

import dev.frugal.analysis.Handlers;
import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Sharing;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Conditional constant propagation and folding, with the identities that the operands' types allow. */
public final class Folding implements Pass {
    @Override
    public String name() {
        return "fold";
    }

    @Override
    public String description() {
        return "propagates and folds constants, applies identities, and decides constant branches";
    }

    @Override
    public Graph run(Graph input, PassContext context) {
        Graph graph = Sharing.ofClosures(Handlers.dropNeedless(input, context.semantics()), context.semantics());
        Liveness liveness = context.liveness(graph);
        Types types = Types.conditional(graph, liveness, context.semantics());
        @Nullable Object[] constants = new Object[liveness.variableCount()];
        UnaryOperator<Operand> known = operand -> {
            Object constant = operand instanceof Var variable ? constants[liveness.index(variable)] : null;
            return constant == null ? operand : new Const(constant);
        };
        List<Block> blocks = new ArrayList<>(graph.blocks());
        for (int b = 0; b < graph.blockCount(); b++) {
            if (!types.reaches(b)) {
                continue;
            }
            for (int variable : liveness.liveIn(b)) {
                constants[variable] = types.atEntry(b, variable).constant();
            }
            List<Instr> code = new ArrayList<>();
            for (Instr instr : graph.block(b).instrs()) {
                Semantics.Meaning meaning = types.of(b, code.size());
                code.add(simplify(instr.mapArgs(known), meaning, context));
                if (instr.dest() != null) {
                    constants[liveness.index(instr.dest())] = meaning.result().constant();
                }
            }
            Exit exit = graph.block(b).exit().mapOperand(known);
            if (exit instanceof Exit.Branch(Const(Boolean taken), int ifTrue, int ifFalse, Site site)) {
                context.remark(Remark.Kind.REMOVED, site, "this condition is always " + taken);
                exit = new Exit.Jump(taken ? ifTrue : ifFalse);
            }
            blocks.set(b, graph.block(b).with(code).with(exit));
        }
        return graph.with(blocks);
    }

    private static Instr simplify(Instr instr, Semantics.Meaning meaning, PassContext context) {
        if (instr.dest() == null || instr.isCopy() || meaning.isUnreachable()) {
            return instr;
        }
        Object constant = meaning.result().constant();
        Operand same = constant != null && !meaning.effects().isBarrier()
                ? new Const(constant)
                : Identities.simplify(instr.op(), instr.args(), meaning.args());
        if (same == null) {
            return instr;
        }
        context.remark(
                Remark.Kind.REPLACED,
                instr,
                same instanceof Const ? "is folded to a constant" : "needs no computation for operands of these types");
        return Instr.copy(instr.dest(), same, instr.site());
    }
}
