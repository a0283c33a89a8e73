package dev.frugal.truffle.trace;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.nodes.Node;
import org.jspecify.annotations.Nullable;

/** A function's whole run, as tools see it: a {@link TracedFunction}, or a tool's wrapper around one. */
@GenerateWrapper
public abstract class FunctionSpot extends Node implements InstrumentableNode {
    FunctionSpot() {}

    public abstract Object execute(VirtualFrame frame);

    public final TracedFunction function() {
        return (TracedFunction) (this instanceof WrapperNode wrapper ? wrapper.getDelegateNode() : this);
    }

    @Override
    public boolean isInstrumentable() {
        return this instanceof TracedFunction;
    }

    @Override
    public WrapperNode createWrapper(ProbeNode probe) {
        function().wrapped();
        return new FunctionSpotWrapper(this, probe);
    }

    @Override
    protected void onReplace(Node replacement, CharSequence reason) {
        if (this instanceof WrapperNode) {
            function().unwrapped();
        }
    }

    @GenerateWrapper.OutgoingConverter
    final @Nullable Object toTool(Object value) {
        return function().shown(value);
    }

    /** For a result that a tool forces on the function. */
    @GenerateWrapper.IncomingConverter
    final Object fromTool(Object value) {
        return function().forced(value);
    }
}
