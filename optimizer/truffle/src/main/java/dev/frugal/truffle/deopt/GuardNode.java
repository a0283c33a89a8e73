package dev.frugal.truffle.deopt;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.body.Resume;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Passes a value on if it has the expected type, and otherwise hands over to the baseline. */
public final class GuardNode extends ValueNode {
    @Child
    private ValueNode subject;

    /** After the variables there may be deferred stores. */
    @Children
    private final ValueNode[] state;

    private final Backend.Check check;
    private final FrameState frameState;
    private final int failAt;

    public GuardNode(ValueNode[] operands, Backend.Check check, FrameState frameState, int failAt) {
        subject = operands[0];
        state = Arrays.copyOfRange(operands, 1, operands.length);
        this.check = check;
        this.frameState = frameState;
        this.failAt = failAt;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return pass(frame, subject.execute(frame));
    }

    @Override
    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        long value;
        try {
            value = subject.executeLong(frame);
        } catch (UnexpectedResultException other) {
            throw new UnexpectedResultException(pass(frame, other.getResult()));
        }
        if (!check.admitsLong(value) || failAt != 0) {
            pass(frame, value);
        }
        return value;
    }

    @Override
    public double executeDouble(VirtualFrame frame) throws UnexpectedResultException {
        double value;
        try {
            value = subject.executeDouble(frame);
        } catch (UnexpectedResultException other) {
            throw new UnexpectedResultException(pass(frame, other.getResult()));
        }
        if (!check.admitsDouble(value) || failAt != 0) {
            pass(frame, value);
        }
        return value;
    }

    private Object pass(VirtualFrame frame, Object value) {
        boolean admitted = check.admits(value);
        if (admitted && (failAt == 0 || ++frameState.executions != failAt)) {
            return value;
        }
        CompilerDirectives.transferToInterpreterAndInvalidate();
        List<Object> values =
                new ArrayList<>(Arrays.asList(executeAll(frame, state)).subList(0, frameState.live.size() - 1));
        values.add(frameState.subject, value);
        throw new Resume(
                admitted ? Resume.Reason.DRILL : Resume.Reason.GUARD_FAILED,
                frameState.id,
                values.toArray(),
                NodeUtil.findParent(this, Body.class));
    }
}
