package dev.frugal.ir;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operation under a handler. It yields its result, or else its error as a <em>failure</em>, and a branch on
 * {@link Handling#FAILED} follows. {@link GraphBuilder#catchInto} writes all that.
 *
 * <p>It still counts as one that may fail, so it keeps its order. It is a term if its operation is, but only a success
 * is ever used twice, since each failure has a place and an identity of its own.
 */
public record Attempt(Op op) implements Op {
    /** The kind of a failure. A dialect that has handlers must leave this bit free among its kinds. */
    public static final long FAILURE = 1L << 62;

    /** The heap that each attempt reads and each {@link Handling#CAUGHT} writes. It belongs to no object. */
    public static final long FAILURES = 1L << 62;

    /** The operation itself, whether or not it is under a handler. */
    public static Op bare(Op op) {
        return op instanceof Attempt attempt ? attempt.op : op;
    }

    /** Whether an instruction has to become an attempt if it is to stand under a handler. */
    public static boolean isNeededFor(Instr instr) {
        return !(instr.op() instanceof Attempt)
                && instr.op()
                        .effects(Collections.nCopies(instr.args().size(), Type.ANY))
                        .mayFail();
    }

    /** The type of an attempt whose operation has the given one. */
    public static Type orFailure(Type result) {
        return new Type(result.kinds() | FAILURE, result.likely(), null, result.tag());
    }

    @Override
    public String mnemonic() {
        return "try." + op.mnemonic();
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
    public Type result(List<Type> args) {
        return orFailure(op.result(args));
    }

    @Override
    public Effects effects(List<Type> args) {
        return op.effects(args).reading(FAILURES);
    }

    @Override
    public @Nullable Access access(List<Type> args) {
        return op.access(args);
    }

    @Override
    public int cost(List<Type> args) {
        return op.cost(args);
    }

    @Override
    public @Nullable Call call(List<Type> args) {
        return op.call(args);
    }
}
