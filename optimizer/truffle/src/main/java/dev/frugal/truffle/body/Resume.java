package dev.frugal.truffle.body;

import com.oracle.truffle.api.nodes.ControlFlowException;
import org.jspecify.annotations.Nullable;

/** A request to go on in another body of the same function. It never leaves the function's root. */
public final class Resume extends ControlFlowException {
    private static final long serialVersionUID = 1L;

    public enum Reason {
        /** Optimized code has left its loop, or a continuation has reached the end of its block. */
        DONE,
        /** A loop has become hot. */
        HOT,
        GUARD_FAILED,
        /** What the code assumed about other functions no longer holds. */
        INVALIDATED,
        /** A guard was made to fail by the test mode. */
        DRILL,
        /** A tool has been attached. */
        TOOL
    }

    public final Reason reason;
    public final int frameState;
    public final transient Object[] values;

    /** The body that made the request, if it is at fault. */
    public final transient @Nullable Body culprit;

    public Resume(Reason reason, int frameState, Object[] values, @Nullable Body culprit) {
        this.reason = reason;
        this.frameState = frameState;
        this.values = values;
        this.culprit = culprit;
    }
}
