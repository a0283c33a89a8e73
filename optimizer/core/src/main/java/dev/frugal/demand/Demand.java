package dev.frugal.demand;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Block;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Type;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import dev.frugal.tidy.DeadCode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Does no more of an operation than its one user needs: a single element of a copy, or a test at one position in place of a
 * search. Of one that has no user it leaves only the check that it would have succeeded. The dialect says what each pair comes to.
 */
public final class Demand implements Pass {
    @Override
    public String name() {
        return "demand";
    }

    @Override
    public String description() {
        return "computes only that part of a result which is used";
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        boolean mayApply = graph.instrs()
                .anyMatch(instr -> instr.op() instanceof Guard && instr.args().size() == 1);
        return mayApply && narrowed(graph, context) instanceof Graph narrower ? narrower : graph;
    }

    /** Null if nothing can be narrowed. */
    private static @Nullable Graph narrowed(Graph graph, PassContext context) {
        Graph input = DeadCode.sweep(graph, context, _ -> true, _ -> {});
        for (int b = 0; b < input.blockCount(); b++) {
            for (int i = input.block(b).instrs().size() - 1; i >= 0; i--) {
                if (narrowed(input, b, i, context) instanceof List<Instr> code) {
                    List<Block> blocks = new ArrayList<>(input.blocks());
                    blocks.set(b, input.block(b).with(code));
                    Graph next = input.with(blocks);
                    return narrowed(next, context) instanceof Graph further ? further : next;
                }
            }
        }
        return null;
    }

    /** A block's code with less work for the instruction at an index, or null. */
    private static @Nullable List<Instr> narrowed(Graph graph, int b, int index, PassContext context) {
        List<Instr> code = graph.block(b).instrs();
        Instr producer = code.get(index);
        if (producer.isCopy()
                || producer.op() instanceof Guard
                || !(Uses.of(graph, b, index, context) instanceof Uses uses)) {
            return null;
        }
        Instr guard = code.get(uses.guards().getFirst());
        List<Instr> instead;
        if (uses.user() < 0) {
            if (!(producer.op().unused() instanceof Op check)) {
                return null;
            }
            context.remark(Remark.Kind.REMOVED, producer, "is not made, because nothing uses it");
            Type passed = context.semantics().dialect().typeOf(true);
            instead = check == Copy.COPY ? List.of() : guarded(producer.withOp(check), passed.withoutConstant(), guard);
        } else {
            Instr user = code.get(uses.user());
            if (user.dest() == null || !(user.op().fused(uses.position(), producer.op()) instanceof Op fused)) {
                return null;
            }
            List<Operand> args = new ArrayList<>(user.args());
            args.remove(uses.position());
            args.addAll(0, producer.args());
            context.remark(Remark.Kind.REPLACED, producer, "is worked out only as far as it is used");
            Type result = context.types(graph).of(b, uses.user()).result();
            instead = guarded(new Instr(user.dest(), fused, args, user.site(), user.seen()), result, guard);
        }
        List<Instr> rewritten = new ArrayList<>();
        for (int i = 0; i < code.size(); i++) {
            if (i == (uses.user() < 0 ? index : uses.user())) {
                rewritten.addAll(instead);
            } else if (i != index && !uses.aliases().contains(i)) {
                rewritten.add(code.get(i));
            }
        }
        return rewritten;
    }

    /** The new operation may fail as the producer could, so it takes over the producer's guard. */
    private static List<Instr> guarded(Instr instr, Type result, Instr guard) {
        Op test = new Guard(result.withoutConstant(), ((Guard) guard.op()).frameState());
        return List.of(instr, new Instr(instr.dest(), test, List.of(requireNonNull(instr.dest())), guard.site()));
    }
}
