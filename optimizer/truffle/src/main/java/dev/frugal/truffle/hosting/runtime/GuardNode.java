package dev.frugal.truffle.hosting.runtime;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.ir.Guard;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.hosting.build.FrameState;
import dev.frugal.truffle.hosting.dialect.HostDialect;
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

    private final TypeTest test;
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
        test = new TypeTest(guard.expected(), dialect);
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
        boolean holds = assumption != null ? assumption.isValid() : test.admits(value);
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
}
