package dev.frugal.truffle.hosting.runtime;

import com.oracle.truffle.api.nodes.ControlFlowException;
import dev.frugal.truffle.hosting.build.FrameState;
import java.util.function.Supplier;

/** The leaving of optimized code. It never gets past the code's own {@link Replacement}, or its copy's root. */
final class Deoptimization extends ControlFlowException implements Supplier<Object> {
    private static final long serialVersionUID = 1L;

    final transient FrameState state;

    /** Those of the frame state's slots. */
    final transient Object[] values;

    /** The part's value, if it has run. */
    private transient Object value;

    final boolean isFailure;

    Deoptimization(FrameState state, Object[] values, Object value, boolean isFailure) {
        this.state = state;
        this.values = values;
        this.value = value;
        this.isFailure = isFailure;
    }

    /** Takes the part's value out. The rest of the call runs while this exception is on the stack. */
    @Override
    public Object get() {
        Object taken = value;
        drop();
        return taken;
    }

    void drop() {
        value = false;
    }

    /** One that a failed speculation causes. */
    static Deoptimization failing(FrameState state, Object[] values, Object unexpected) {
        if (state.onFailure() != null) {
            state.onFailure().accept(unexpected);
        }
        return new Deoptimization(state, values, unexpected, true);
    }
}
