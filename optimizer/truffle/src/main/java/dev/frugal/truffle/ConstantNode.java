package dev.frugal.truffle;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.UnexpectedResultException;

/** Yields a constant. */
final class ConstantNode extends ValueNode {
    private final Object value;
    private final boolean isLong;
    private final long asLong;

    ConstantNode(Object value) {
        this.value = value;
        isLong = value instanceof Long;
        asLong = value instanceof Long number ? number : 0;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return value;
    }

    @Override
    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        return isLong ? asLong : super.executeLong(frame);
    }
}
