package dev.frugal.truffle.hosting;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import org.jspecify.annotations.Nullable;

/** Runs the cleanups between a part and its region's root, the innermost first. */
final class Unwinder extends Node {
    private final Part closing;

    @Child
    private Cleanup cleanup;

    @Child
    private @Nullable Unwinder outer;

    private Unwinder(Part closing, @Nullable Unwinder outer) {
        this.closing = closing;
        this.outer = outer;
        cleanup = (Cleanup) requireNonNull(closing.shape.generic).get();
    }

    /** For one {@link Shape#closing} alone. */
    static Unwinder of(Part closing) {
        return new Unwinder(closing, null);
    }

    /** Null if there is nothing to do. */
    static @Nullable Unwinder around(Part part, Part root) {
        for (Part at = part; at != root && at.parent != null; at = at.parent) {
            if (at.parent.form == Shape.Form.CLOSING) {
                return new Unwinder(at.parent, around(at.parent, root));
            }
        }
        return null;
    }

    /** Returns what is to be thrown on. */
    RuntimeException unwind(VirtualFrame frame, RuntimeException cause) {
        RuntimeException thrown = cause;
        try {
            if (cause instanceof ControlFlowException || cause instanceof AbstractTruffleException) {
                cleanup.run(frame, cause instanceof ControlFlowException);
            }
        } catch (AbstractTruffleException instead) {
            thrown = instead;
        }
        return outer == null ? thrown : outer.unwind(frame, thrown);
    }

    @Override
    public @Nullable SourceSection getSourceSection() {
        return closing.place().getEncapsulatingSourceSection();
    }
}
