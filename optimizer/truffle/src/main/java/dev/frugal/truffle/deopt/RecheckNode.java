package dev.frugal.truffle.deopt;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.NodeUtil;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.body.Resume;
import java.util.Arrays;

/** A guard that tests no value, but whether its code is still wanted. Compiled code has nothing of it. */
public final class RecheckNode extends ValueNode {
    @Child
    private ValueNode subject;

    /** After the variables there may be deferred stores. */
    @Children
    private final ValueNode[] state;

    private final FrameState frameState;
    private final Assumption assumption;
    private final int failAt;

    public RecheckNode(ValueNode[] operands, FrameState frameState, Assumption assumption, int failAt) {
        subject = operands[0];
        state = Arrays.copyOfRange(operands, 1, operands.length);
        this.frameState = frameState;
        this.assumption = assumption;
        this.failAt = failAt;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object value = subject.execute(frame);
        boolean holds = assumption.isValid();
        if (holds && (failAt == 0 || ++frameState.executions != failAt)) {
            return value;
        }
        CompilerDirectives.transferToInterpreterAndInvalidate();
        throw new Resume(
                holds ? Resume.Reason.DRILL : Resume.Reason.INVALIDATED,
                frameState.id,
                Arrays.copyOf(executeAll(frame, state), frameState.live.size()),
                NodeUtil.findParent(this, Body.class));
    }
}
