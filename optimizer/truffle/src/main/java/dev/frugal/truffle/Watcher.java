package dev.frugal.truffle;

import com.oracle.truffle.api.nodes.Node;
import org.jspecify.annotations.Nullable;

/** Adds to a {@link Recording} the proofs that one operation would yield the same again. */
public abstract class Watcher extends Node {
    protected Watcher() {}

    /** Its result is null if it has bailed out. */
    public interface Operation {
        @Nullable
        Object run(Object[] operands);
    }

    /** Runs the operation, and then calls {@link #after} unless it has bailed out. */
    public @Nullable Object around(Recording recording, Object[] operands, Operation operation) {
        Object result = operation.run(operands);
        if (result != null) {
            after(recording, operands, result);
        }
        return result;
    }

    public abstract void after(Recording recording, Object[] operands, Object result);
}
