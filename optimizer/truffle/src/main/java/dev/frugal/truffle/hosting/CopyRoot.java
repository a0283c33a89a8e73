package dev.frugal.truffle.hosting;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.HostedBody;
import org.jspecify.annotations.Nullable;

/** Runs the copy of a function. No error leaves it, so no stack trace has it. A profiler sees it as the function. */
final class CopyRoot extends RootNode {
    private final HostedFunction function;

    @Child
    private @Nullable HostedBody body;

    CopyRoot(HostedFunction function) {
        super(null);
        this.function = function;
    }

    void give(HostedBody code) {
        body = insert(code);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        try {
            return requireNonNull(body).run(frame, frame.getArguments());
        } catch (Departure departure) {
            CompilerDirectives.transferToInterpreter();
            if (departure.isFailure) {
                function.family.sampleNextCall(true);
            }
            return Token.DECLINED;
        } catch (StackOverflowError tooDeep) {
            CompilerDirectives.transferToInterpreter();
            return Token.DECLINED;
        }
    }

    @Override
    public String getName() {
        return function.root.getName();
    }

    @Override
    public @Nullable SourceSection getSourceSection() {
        return function.root.getSourceSection();
    }

    @Override
    protected boolean isInstrumentable() {
        return false;
    }

    @Override
    public String toString() {
        return function.name() + " <copy>";
    }

    static final class Call extends PlainNodes.Strict {
        private final CopyRoot callee;

        @Child
        private @Nullable DirectCallNode call;

        Call(ValueNode[] operands, CopyRoot callee) {
            super(operands);
            this.callee = callee;
        }

        @Override
        Object apply(VirtualFrame frame, Object[] values) {
            if (call == null) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                call = insert(DirectCallNode.create(callee.getCallTarget()));
            }
            return call.call(values);
        }
    }
}
