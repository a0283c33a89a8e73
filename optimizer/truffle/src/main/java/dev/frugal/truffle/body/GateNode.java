package dev.frugal.truffle.body;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import dev.frugal.truffle.ValueNode;

/** Stands ahead of an expression tree in a body that is running, and leaves that body if its {@link Body.Gates} say so. */
final class GateNode extends ValueNode {
    @Child
    private ValueNode beyond;

    private final Body.Gates gates;
    private final int block;
    private final int index;

    /** @param index that of the tree's first instruction */
    GateNode(ValueNode beyond, Body.Gates gates, int block, int index) {
        this.beyond = beyond;
        this.gates = gates;
        this.block = block;
        this.index = index;
    }

    private ValueNode pass(VirtualFrame frame) {
        if (gates.areOpen()) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            Body body = requireNonNull(NodeUtil.findParent(this, Body.class));
            throw gates.leave(block, index, body.values(frame, block, index, gates.live(block, index)));
        }
        return beyond;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return pass(frame).execute(frame);
    }

    @Override
    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        return pass(frame).executeLong(frame);
    }

    @Override
    public double executeDouble(VirtualFrame frame) throws UnexpectedResultException {
        return pass(frame).executeDouble(frame);
    }

    @Override
    public boolean executeBoolean(VirtualFrame frame) throws UnexpectedResultException {
        return pass(frame).executeBoolean(frame);
    }
}
