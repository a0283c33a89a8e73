package dev.frugal.truffle.hosting.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.HostedBody;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;

/** Lets a check or a report see an operation's operands and its run. The operation is never compiled. */
final class ProbedNode extends FastPathNodes.Strict {
    private static final FrameDescriptor NO_SLOTS = new FrameDescriptor();

    interface Probe {
        Object around(Object[] operands, Supplier<Object> run);
    }

    private final Probe probe;
    private final boolean needsHostFrame;

    @Child
    private ValueNode operation;

    ProbedNode(ValueNode[] operands, Function<ValueNode[], ValueNode> factory, boolean needsHostFrame, Probe probe) {
        super(operands);
        this.probe = probe;
        this.needsHostFrame = needsHostFrame;
        ValueNode[] handed = new ValueNode[operands.length];
        Arrays.setAll(handed, Handed::new);
        operation = factory.apply(handed);
    }

    @Override
    Object apply(VirtualFrame frame, Object[] values) {
        return run(needsHostFrame ? HostedBody.hostFrame(frame) : false, values);
    }

    @TruffleBoundary(transferToInterpreterOnException = false)
    private Object run(Object host, Object[] values) {
        VirtualFrame frame = Truffle.getRuntime().createVirtualFrame(new Object[] {host, values}, NO_SLOTS);
        return probe.around(values, () -> operation.execute(frame));
    }

    private static final class Handed extends ValueNode {
        private final int index;

        Handed(int index) {
            this.index = index;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return ((Object[]) frame.getArguments()[1])[index];
        }
    }
}
