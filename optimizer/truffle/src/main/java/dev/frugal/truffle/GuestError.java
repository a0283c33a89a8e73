package dev.frugal.truffle;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.nodes.Node;
import org.jspecify.annotations.Nullable;

/** A run-time error of a guest program, at the node where it happened. */
public final class GuestError extends AbstractTruffleException {
    private static final long serialVersionUID = 1L;
    private static final int FRAMES_KEPT = 200;

    private final boolean isFatal;

    private GuestError(String message, @Nullable Node node, boolean isFatal) {
        super(message, null, FRAMES_KEPT, node);
        this.isFatal = isFatal;
    }

    /** Makes an error whose message is the parts in a row. It begins with {@link #expectAt}. */
    public static GuestError at(@Nullable Node node, Object... parts) {
        expectAt(node);
        return make(node, parts, false);
    }

    /**
     * Ends compiled code here, unless the node is a {@link ValueNode} that has failed before. So no code is spent on an error
     * that never happens, and one that a program keeps catching is compiled. What follows belongs behind a boundary.
     */
    public static void expectAt(@Nullable Node node) {
        if (CompilerDirectives.isPartialEvaluationConstant(node) && node instanceof ValueNode operation) {
            operation.aboutToFail();
        } else {
            CompilerDirectives.transferToInterpreter();
        }
    }

    /** An error that no handler gets. A limit must be one, since optimized code need not meet it where the original does. */
    public static GuestError fatal(@Nullable Node node, Object... parts) {
        CompilerDirectives.transferToInterpreter();
        return make(node, parts, true);
    }

    @TruffleBoundary
    private static GuestError make(@Nullable Node node, Object[] parts, boolean isFatal) {
        StringBuilder message = new StringBuilder();
        for (Object part : parts) {
            message.append(part);
        }
        return new GuestError(message.toString(), node, isFatal);
    }

    /** The error for a call that has run out of stack or heap. It is {@link #fatal}. */
    public static GuestError exhausted(@Nullable Node call, VirtualMachineError cause) {
        CompilerDirectives.transferToInterpreter();
        return fatal(
                call,
                cause instanceof StackOverflowError ? "stack overflow: calls are nested too deeply" : "out of memory");
    }

    /** Whether a handler gets the exception: any error but a fatal one, and no exit or interruption. */
    public static boolean canBeCaught(AbstractTruffleException exception) {
        if (exception instanceof GuestError error) {
            return !error.isFatal;
        }
        return exception instanceof Thrown || isError(exception);
    }

    @TruffleBoundary
    private static boolean isError(AbstractTruffleException exception) {
        try {
            ExceptionType type = InteropLibrary.getUncached().getExceptionType(exception);
            return type == ExceptionType.RUNTIME_ERROR || type == ExceptionType.PARSE_ERROR;
        } catch (UnsupportedMessageException e) {
            throw CompilerDirectives.shouldNotReachHere(e);
        }
    }

    /** A value that a program throws. The language says how it reads, if nothing catches it. */
    public abstract static class Thrown extends AbstractTruffleException {
        private static final long serialVersionUID = 1L;

        private final transient Object value;

        protected Thrown(Object value, @Nullable Node node) {
            super(null, null, FRAMES_KEPT, node);
            this.value = value;
        }

        public final Object value() {
            return value;
        }
    }
}
