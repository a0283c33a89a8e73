package dev.frugal.truffle;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.nodes.Node;
import org.jspecify.annotations.Nullable;

/** A run-time error of a guest program, at the node where it happened. */
public final class GuestError extends AbstractTruffleException {
    private static final long serialVersionUID = 1L;
    private static final int FRAMES_KEPT = 200;

    private GuestError(String message, @Nullable Node node) {
        super(message, null, FRAMES_KEPT, node);
    }

    /** Makes an error whose message is the parts in a row. No compiled code is spent on the path that leads here. */
    public static GuestError at(@Nullable Node node, Object... parts) {
        CompilerDirectives.transferToInterpreter();
        StringBuilder message = new StringBuilder();
        for (Object part : parts) {
            message.append(part);
        }
        return new GuestError(message.toString(), node);
    }

    /** The error for a call that has run out of stack or heap. */
    public static GuestError exhausted(@Nullable Node call, VirtualMachineError cause) {
        CompilerDirectives.transferToInterpreter();
        return at(
                call,
                cause instanceof StackOverflowError ? "stack overflow: calls are nested too deeply" : "out of memory");
    }
}
