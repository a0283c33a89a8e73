package dev.frugal.truffle.hosting.runtime;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Type;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.build.FrameState;
import dev.frugal.truffle.hosting.dialect.Exact;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import dev.frugal.truffle.hosting.dialect.Sizes;
import dev.frugal.truffle.hosting.profile.FunctionProfile;
import dev.frugal.truffle.hosting.profile.Outline;
import dev.frugal.truffle.hosting.profile.Variable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Passes a value on if it has the expected type, and otherwise deoptimizes. A poll tests the assumption instead. */
final class GuardNode extends ValueNode {
    @Child
    private ValueNode subject;

    @Children
    private final ValueNode[] state;

    /** Set for a poll that keeps the host's frame up to date, since an interruption at the back edge may reach a handler there. */
    @Child
    private HostNodes.@Nullable Spill spill;

    private final FrameState frameState;
    private final HostDialect dialect;
    private final @Nullable Assumption assumption;

    /** For a poll, its loop's. It is no child: it keeps its place in the host's tree. */
    private final @Nullable Object repeating;

    private final long kinds;
    private final int mostBits;
    private final int mostUnits;
    private final boolean excludesZero;
    private final @Nullable Boolean truth;
    private final int failAt;
    private int executions;

    GuardNode(ValueNode[] operands, Guard guard, FrameState frameState, FunctionProfile function, int failAt) {
        subject = operands[0];
        state = Arrays.copyOfRange(operands, 1, operands.length);
        this.frameState = frameState;
        dialect = function.dialect;
        assumption = guard.testsCode() ? function.assumption : null;
        this.failAt = frameState.stage() == FrameState.Stage.BAILED_OUT ? 0 : failAt;
        repeating =
                guard.testsCode() && frameState.part().node instanceof LoopNode loop ? Outline.repeating(loop) : null;
        Type expected = guard.expected();
        kinds = expected.kinds();
        mostBits = Sizes.INTEGERS.largest(kinds);
        mostUnits = Sizes.STRINGS.largest(kinds);
        excludesZero = Exact.NONZERO.equals(expected.tag());
        truth = expected.constant() instanceof Boolean constant ? constant : null;
    }

    GuardNode spilling(FunctionProfile function) {
        spill = new HostNodes.Spill(new ValueNode[0], Variable.of(function, frameState.slots()));
        return this;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object value = subject.execute(frame);
        if (spill != null) {
            spill.apply(frame, executeAll(frame, state));
        }
        if (CompilerDirectives.inInterpreter() && assumption != null) {
            endTrip(frame);
        }
        boolean holds = assumption != null ? assumption.isValid() : admits(value);
        if (holds && (failAt == 0 || ++executions != failAt)) {
            return value;
        }
        CompilerDirectives.transferToInterpreterAndInvalidate();
        Object[] held = executeAll(frame, state);
        throw holds || assumption != null
                ? new Deoptimization(frameState, held, value, false)
                : Deoptimization.failing(frameState, held, value);
    }

    private void endTrip(VirtualFrame frame) {
        try {
            dialect.adapter.endTrip((Node) requireNonNull(repeating));
        } catch (AbstractTruffleException error) {
            FrameState thrown = new FrameState(frameState.part(), FrameState.Stage.THROWN, frameState.slots(), null);
            throw new Deoptimization(thrown, executeAll(frame, state), error, false);
        }
    }

    private boolean admits(Object value) {
        if (truth != null) {
            return value instanceof Boolean found && found.booleanValue() == truth.booleanValue();
        }
        if ((kinds & Kinds.ANY) == Kinds.ANY) {
            return !HostDialect.isSignal(value);
        }
        long kind = dialect.kindOf(value);
        if ((kind & kinds) == 0) {
            return false;
        }
        if ((kinds & Kinds.BIG) != 0
                && kind == Kinds.BIG
                && mostBits < Integer.MAX_VALUE
                && dialect.adapter.sizeOf(value) > mostBits) {
            return false;
        }
        if ((kinds & Kinds.STRING) != 0
                && kind == Kinds.STRING
                && mostUnits < Integer.MAX_VALUE
                && dialect.adapter.sizeOf(value) > mostUnits) {
            return false;
        }
        return !excludesZero || !dialect.isZero(value);
    }
}
