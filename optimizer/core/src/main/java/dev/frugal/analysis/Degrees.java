package dev.frugal.analysis;

import dev.frugal.ir.Attempt;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Bounds the degree of an operation's result, where its operands are polynomials in one variable. */
public final class Degrees {
    /** Beyond it, the additions are hardly fewer than the products. */
    private static final int HIGHEST = 6;

    /** The instructions of callees that one question may look at. */
    private static final int BUDGET = 200;

    private record Known(Type type, int degree) {}

    private final Semantics semantics;
    private @Nullable Ring ring;
    private int budget = BUDGET;
    private long cost;

    private Degrees(@Nullable Ring ring, Semantics semantics) {
        this.ring = ring;
        this.semantics = semantics;
    }

    /** -1 if the result is no polynomial over the ring. A callee is looked into if it branches only to handlers. */
    public static int of(Op op, Semantics.Meaning meaning, List<Integer> operands, Ring ring, Semantics semantics) {
        return new Degrees(ring, semantics).of(op, meaning, operands);
    }

    /** What a call spends on a polynomial of at least the second degree, over any one ring; else 0. Only the calls within it get summaries. */
    static long costOfCurve(Op.Call call, List<Integer> operands, Semantics semantics) {
        Degrees degrees = new Degrees(null, semantics);
        return degrees.ofCall(call, operands) > 1 ? degrees.cost : 0;
    }

    private int of(Op op, Semantics.Meaning meaning, List<Integer> operands) {
        int degree = -1;
        if (!meaning.isUnreachable() && op.ring(meaning.args()) instanceof Ring its && (ring == null || ring == its)) {
            ring = its;
            cost += meaning.cost();
            int first = operands.get(0);
            int second = operands.get(1);
            degree = op.generic().equals(its.multiply()) ? first + second : Math.max(first, second);
        } else if (meaning.effects().isTerm()
                && meaning.effects().isTotal()
                && op.call(meaning.args()) instanceof Op.Call call) {
            degree = ofCall(call, operands);
        }
        return degree > HIGHEST ? -1 : degree;
    }

    private int ofCall(Op.Call call, List<Integer> operands) {
        Graph body = semantics.body(call.callee());
        if (body == null || body.params().size() != call.args().size()) {
            return -1;
        }
        List<Block> path = onlyPath(body);
        if (path.isEmpty()) {
            return -1;
        }
        int first = operands.size() - call.args().size();
        Map<Operand, Known> values = new HashMap<>();
        for (int p = 0; p < call.args().size(); p++) {
            values.put(body.params().get(p), new Known(call.args().get(p), operands.get(first + p)));
        }
        for (Block block : path) {
            for (Instr instr : block.instrs()) {
                if (instr.op() == Handling.FAILED) {
                    values.remove(instr.dest());
                } else if ((instr.op() != Handling.OUTCOME && --budget < 0) || !step(instr, values)) {
                    return -1;
                }
            }
        }
        return path.getLast().exit() instanceof Exit.Return end
                        && end.value() instanceof Operand result
                        && known(result, values) instanceof Known known
                ? known.degree()
                : -1;
    }

    /** The blocks that run if nothing fails, as no part of a polynomial does. None if the body branches otherwise, or loops. */
    private static List<Block> onlyPath(Graph body) {
        List<Block> path = new ArrayList<>();
        for (int b = 0; ; ) {
            path.add(body.block(b));
            int[] next = body.successors(b);
            if (next.length == 0) {
                return path;
            }
            if (next[next.length - 1] <= b || (next.length > 1 && Handlers.attemptEnding(body.block(b)) == null)) {
                return List.of();
            }
            b = next[next.length - 1];
        }
    }

    private boolean step(Instr instr, Map<Operand, Known> values) {
        List<Type> types = new ArrayList<>();
        List<Integer> degrees = new ArrayList<>();
        for (Operand arg : instr.args()) {
            if (!(known(arg, values) instanceof Known known)) {
                return false;
            }
            types.add(known.type());
            degrees.add(known.degree());
        }
        Op op = Attempt.bare(instr.op());
        // The shape of a callee can rule it out for far less than its summary costs.
        if (op.call(types) instanceof Op.Call call
                && semantics.body(call.callee()) instanceof Graph body
                && onlyPath(body).isEmpty()) {
            return false;
        }
        Semantics.Meaning meaning = semantics.meaning(op, types);
        int degree = instr.isCopy() || op == Handling.OUTCOME ? degrees.getFirst() : of(op, meaning, degrees);
        if (instr.dest() != null) {
            values.put(instr.dest(), new Known(meaning.result(), degree));
        }
        return degree >= 0;
    }

    private @Nullable Known known(Operand operand, Map<Operand, Known> values) {
        return operand instanceof Const constant
                ? new Known(semantics.dialect().typeOf(constant.value()), 0)
                : values.get(operand);
    }
}
