package dev.frugal.truffle.deopt;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.NodeUtil;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.body.Resume;
import org.jspecify.annotations.Nullable;

/** A checkpoint, or the end of a body that covers only part of its function. */
public final class TransferNode extends ValueNode {
    @Children
    private final ValueNode[] state;

    private final int frameState;
    private final @Nullable Assumption unchanged;

    /** With an assumption, the node transfers only once that is invalid. */
    public TransferNode(ValueNode[] state, int frameState, @Nullable Assumption unchanged) {
        this.state = state;
        this.frameState = frameState;
        this.unchanged = unchanged;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        if (unchanged == null) {
            return done(frameState, executeAll(frame, state));
        }
        if (!unchanged.isValid()) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            throw new Resume(
                    Resume.Reason.INVALIDATED,
                    frameState,
                    executeAll(frame, state),
                    NodeUtil.findParent(this, Body.class));
        }
        return true;
    }

    @TruffleBoundary
    private static Resume done(int frameState, Object[] values) {
        return new Resume(Resume.Reason.DONE, frameState, values, null);
    }
}
