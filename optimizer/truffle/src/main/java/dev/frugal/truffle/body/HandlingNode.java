package dev.frugal.truffle.body;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.ir.Handling;
import dev.frugal.truffle.ValueNode;

/** Tests the result of an attempt, or takes its error out, or throws that again. */
public final class HandlingNode extends ValueNode {
    private final Handling op;

    @Child
    private ValueNode operand;

    private HandlingNode(Handling op, ValueNode operand) {
        this.op = op;
        this.operand = operand;
    }

    public static ValueNode of(Handling op, ValueNode operand) {
        return op == Handling.OUTCOME ? operand : new HandlingNode(op, operand);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object value = operand.execute(frame);
        if (op == Handling.RETHROW) {
            throw (AbstractTruffleException) value;
        }
        return op == Handling.CAUGHT ? ((Failure) value).error() : (Object) (value instanceof Failure);
    }
}
