package dev.frugal.ir;

import org.jspecify.annotations.Nullable;

/**
 * A total term whose result only a guard's state needs, or a total store that only its failure could observe. It stands just ahead of that guard, and an executor may leave it
 * out unless the guard fails. So it costs nothing, and no pass takes it for a term.
 */
public record Deferred(Op op) implements Op {
    /** The operation itself, whether or not it is deferred. */
    public static Op bare(Op op) {
        return op instanceof Deferred deferred ? deferred.op : op;
    }

    @Override
    public String mnemonic() {
        return op.mnemonic() + ".deferred";
    }

    @Override
    public @Nullable String attribute() {
        return op.attribute();
    }

    @Override
    public boolean accepts(int operands) {
        return op.accepts(operands);
    }

    @Override
    public Op generic() {
        return op.generic();
    }
}
