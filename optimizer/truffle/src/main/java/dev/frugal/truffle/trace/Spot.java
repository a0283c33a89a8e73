package dev.frugal.truffle.trace;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.debug.DebuggerTags;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.interop.NodeLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.ir.Site;
import dev.frugal.ir.Statement;
import org.jspecify.annotations.Nullable;

/**
 * A statement or a call, as tools see it. A statement may span blocks, so no one node runs it. The traced body tells its spot
 * when it begins and ends, and that does nothing until a tool has wrapped it.
 */
@ExportLibrary(NodeLibrary.class)
class Spot extends Node implements InstrumentableNode {
    private final TracedFunction function;
    private final Site site;

    /** The statement that it is, or that it lies in; null in code that is not traced. */
    private final @Nullable Statement statement;

    private final boolean isCall;

    Spot(TracedFunction function, Site site, @Nullable Statement statement, boolean isCall) {
        this.function = function;
        this.site = site;
        this.statement = statement;
        this.isCall = isCall;
    }

    void enter(VirtualFrame frame) {}

    void leave(VirtualFrame frame, @Nullable Object result) {}

    void fail(VirtualFrame frame, Throwable error) {}

    Spot unwrapped() {
        return this;
    }

    @Override
    public boolean isInstrumentable() {
        return true;
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
        return isCall
                ? tag == StandardTags.CallTag.class
                : tag == StandardTags.StatementTag.class
                        || (tag == DebuggerTags.AlwaysHalt.class && statement != null && statement.halts());
    }

    @Override
    public WrapperNode createWrapper(ProbeNode probe) {
        function.wrapped();
        return new Probed(this, probe);
    }

    @Override
    @TruffleBoundary
    public @Nullable SourceSection getSourceSection() {
        return function.script().section(site);
    }

    @ExportMessage
    final boolean hasScope(@Nullable Frame frame) {
        return true;
    }

    @ExportMessage
    final Object getScope(@Nullable Frame frame, boolean onEnter) {
        return function.locals(statement, frame == null ? null : frame.materialize());
    }

    private static final class Probed extends Spot implements WrapperNode {
        @Child
        private Spot delegate;

        @Child
        private ProbeNode probe;

        Probed(Spot delegate, ProbeNode probe) {
            super(delegate.function, delegate.site, delegate.statement, delegate.isCall);
            this.delegate = delegate;
            this.probe = probe;
        }

        @Override
        void enter(VirtualFrame frame) {
            try {
                probe.onEnter(frame);
            } catch (Throwable stop) {
                fail(frame, stop);
                throw stop;
            }
        }

        @Override
        void leave(VirtualFrame frame, @Nullable Object result) {
            try {
                probe.onReturnValue(frame, result == null ? null : delegate.function.shown(result));
            } catch (Throwable stop) {
                probe.onReturnExceptionalOrUnwind(frame, stop, true);
                throw stop;
            }
        }

        @Override
        void fail(VirtualFrame frame, Throwable error) {
            probe.onReturnExceptionalOrUnwind(frame, error, false);
        }

        @Override
        Spot unwrapped() {
            return delegate;
        }

        @Override
        public boolean isInstrumentable() {
            return false;
        }

        @Override
        public Node getDelegateNode() {
            return delegate;
        }

        @Override
        public ProbeNode getProbeNode() {
            return probe;
        }

        @Override
        protected void onReplace(Node replacement, CharSequence reason) {
            delegate.function.unwrapped();
        }
    }
}
