package dev.frugal.truffle.tier;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.ValueNode;

/** Records the values that a load or a call yields. The body that has it is never compiled. */
final class ProfilingNode extends ValueNode {
    @Child
    private ValueNode source;

    private final ValueProfile profile;
    private final Backend backend;

    ProfilingNode(ValueNode source, ValueProfile profile, Backend backend) {
        this.source = source;
        this.profile = profile;
        this.backend = backend;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object value = source.execute(frame);
        record(value);
        return value;
    }

    @TruffleBoundary
    private void record(Object value) {
        profile.record(backend.typeOf(value));
    }
}
