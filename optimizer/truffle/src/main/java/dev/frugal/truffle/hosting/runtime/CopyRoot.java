package dev.frugal.truffle.hosting.runtime;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.HostedBody;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import dev.frugal.truffle.hosting.profile.Outline;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs the copy of a function. No error leaves it, so no stack trace has it. A profiler sees it as the function. */
final class CopyRoot extends RootNode {
    private final Outline original;
    private final Outline.Subject caller;

    @Child
    private @Nullable HostedBody body;

    CopyRoot(Outline original, Outline.Subject caller) {
        super(null);
        this.caller = caller;
        this.original = original;
    }

    void give(HostedBody code) {
        body = insert(code);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        if (CompilerDirectives.hasNextTier()) {
            caller.noteWarmUp();
        }
        try {
            return requireNonNull(body).run(frame, frame.getArguments());
        } catch (Deoptimization | StackOverflowError _) {
            CompilerDirectives.transferToInterpreter();
            return Operator.BAILOUT;
        } catch (AbstractTruffleException error) {
            CompilerDirectives.transferToInterpreter();
            if (HostDialect.isInterruption(error)) {
                return Operator.BAILOUT;
            }
            throw error;
        }
    }

    @Override
    public String getName() {
        return original.subject.root().getName();
    }

    @Override
    public @Nullable SourceSection getSourceSection() {
        return original.subject.root().getSourceSection();
    }

    @Override
    protected boolean isInstrumentable() {
        return false;
    }

    @Override
    public String toString() {
        return original.name() + " <copy>";
    }

    /** The last operand is a recording, if the copy takes one. */
    static final class Bind extends FastPathNodes.Strict {
        private final CopyRoot callee;
        private final boolean isRecorded;

        Bind(ValueNode[] operands, CopyRoot callee, boolean isRecorded) {
            super(operands);
            this.callee = callee;
            this.isRecorded = isRecorded;
        }

        @Override
        Object apply(VirtualFrame frame, Object[] values) {
            return bind(values);
        }

        @TruffleBoundary
        private Shape.Pairwise bind(Object[] values) {
            int captured = values.length - (isRecorded ? 1 : 0);
            return (first, second) -> {
                Object[] all = Arrays.copyOf(values, values.length + 2);
                all[all.length - 1] = isRecorded ? values[captured] : second;
                all[captured] = first;
                all[captured + 1] = second;
                return callee.getCallTarget().call(this, all);
            };
        }
    }

    static final class Call extends FastPathNodes.Strict {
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
