package dev.frugal.launcher.profile;

import dev.frugal.truffle.probe.Expression;
import dev.frugal.truffle.probe.Expression.Role;
import dev.frugal.truffle.probe.Inspector;
import dev.frugal.truffle.probe.Inspector.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An evaluation that is under way. */
final class Evaluation {
    private static final int MOST_OPERANDS = 32;

    final Expression expression;
    final Inspector inspector;
    final List<Object> operands = new ArrayList<>(4);

    /** Null unless the expression is hot, and this is one of the evaluations that are observed. */
    @Nullable
    Observation observation;

    /** Null unless it is a loop's. */
    final @Nullable Scan scan;

    /** The innermost loop that it runs in, or is. */
    final @Nullable Scan loop;

    /** That of the innermost observed evaluation that it runs in, or is. */
    @Nullable
    Footprint footprint;

    Evaluation(Expression expression, Inspector inspector, @Nullable Evaluation around) {
        this.expression = expression;
        this.inspector = inspector;
        scan = expression.role() == Role.LOOP ? new Scan() : null;
        loop = scan != null || around == null ? scan : around.loop;
        footprint = around == null ? null : around.footprint;
    }

    boolean add(Object operand) {
        return scan == null && operands.size() < MOST_OPERANDS && operands.add(operand);
    }

    boolean isCall() {
        return expression.role() == Role.CALL;
    }

    boolean isCallee(int position) {
        return isCall() && position == expression.callee();
    }

    /** The name of the builtin that it calls, if it does. */
    @Nullable
    String builtin() {
        String name = isCall() && expression.callee() < operands.size()
                ? inspector.builtin(operands.get(expression.callee()))
                : null;
        return name != null && Builtins.forwards(name) ? inspector.builtin(operands.getFirst()) : name;
    }

    /** The operands but for the function that is called. */
    List<Object> data() {
        List<Object> data = new ArrayList<>(operands);
        if (isCall() && expression.callee() < data.size()) {
            data.remove(expression.callee());
        }
        return data;
    }

    /** A record that is a receiver is only where the method is found, as {@code Math} is. */
    @Nullable
    Object largestOperand() {
        Object largest = null;
        long most = 0;
        for (int a = 0; a < operands.size(); a++) {
            Object operand = operands.get(a);
            boolean isNamespace = isCall() && a < expression.callee() && inspector.kind(operand) == Kind.RECORD;
            long size = isNamespace ? 0 : inspector.size(operand);
            if (size > most) {
                largest = operand;
                most = size;
            }
        }
        return largest;
    }
}
