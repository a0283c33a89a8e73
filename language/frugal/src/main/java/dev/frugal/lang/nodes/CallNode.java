package dev.frugal.lang.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.ConditionProfile;
import dev.frugal.lang.runtime.Arguments;
import dev.frugal.lang.runtime.FrugalFunction;
import dev.frugal.truffle.GuestError;
import dev.frugal.truffle.ValueNode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A call, or the invocation that follows a method lookup. */
final class CallNode extends ValueNode {
    @Child
    private ValueNode function;

    @Children
    private final ValueNode[] operands;

    @Child
    private DispatchNode dispatch = DispatchNodeGen.create();

    private final @Nullable ConditionProfile isMethod;

    CallNode(ValueNode[] operands, boolean hasReceiver) {
        function = operands[0];
        this.operands = Arrays.copyOfRange(operands, 1, operands.length);
        isMethod = hasReceiver ? ConditionProfile.create() : null;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object callee = function.execute(frame);
        Object[] arguments = executeAll(frame, operands);
        try {
            if (isMethod == null || isMethod.profile(callee instanceof FrugalFunction known && known.isMethod)) {
                return dispatch.execute(callee, arguments);
            }
            Object[] withoutReceiver = new Object[arguments.length - 1];
            System.arraycopy(arguments, 1, withoutReceiver, 0, withoutReceiver.length);
            Arguments.abandon(arguments);
            return dispatch.execute(callee, withoutReceiver);
        } catch (StackOverflowError | OutOfMemoryError e) {

            throw GuestError.exhausted(this, e);
        }
    }
}
