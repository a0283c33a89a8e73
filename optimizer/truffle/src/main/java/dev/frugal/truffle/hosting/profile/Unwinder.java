package dev.frugal.truffle.hosting.profile;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.truffle.hosting.Cleanup;
import dev.frugal.truffle.hosting.Shape;
import org.jspecify.annotations.Nullable;

/** Does what the scopes and cleanups between a part and its region's root do when something is thrown, the innermost first. */
public final class Unwinder extends Node {
    private final Part closing;

    @CompilationFinal(dimensions = 1)
    private final int[] cleared;

    @Child
    private @Nullable Cleanup cleanup;

    @Child
    private @Nullable Unwinder outer;

    private Unwinder(Part closing, @Nullable Unwinder outer) {
        this.closing = closing;
        this.outer = outer;
        cleanup = closing.shape instanceof Shape.Closing statement
                ? statement.cleanup().get()
                : null;
        cleared = closing.shape instanceof Shape.Scope scope
                ? scope.slots().stream().mapToInt(Integer::intValue).toArray()
                : new int[0];
    }

    /** For one {@link Shape#closing} alone. */
    static Unwinder of(Part closing) {
        return new Unwinder(closing, null);
    }

    /** Null if there is nothing to do. */
    public static @Nullable Unwinder around(Part part, Part root) {
        for (Part at = part; at != root && at.parent != null; at = at.parent) {
            if (at.parent.shape instanceof Shape.Closing || at.parent.shape instanceof Shape.Scope) {
                return new Unwinder(at.parent, around(at.parent, root));
            }
        }
        return null;
    }

    /** Returns what is to be thrown on. */
    @ExplodeLoop
    public RuntimeException unwind(VirtualFrame frame, RuntimeException cause) {
        for (int slot : cleared) {
            frame.clear(slot);
        }
        RuntimeException thrown = cause;
        try {
            if (cleanup != null
                    && (cause instanceof ControlFlowException || cause instanceof AbstractTruffleException)) {
                cleanup.run(frame, cause instanceof ControlFlowException);
            }
        } catch (AbstractTruffleException instead) {
            thrown = instead;
        }
        return outer == null ? thrown : outer.unwind(frame, thrown);
    }

    @Override
    public @Nullable SourceSection getSourceSection() {
        return closing.section();
    }
}
