package dev.frugal.ir;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What is done with the result of an {@link Attempt}. Each takes one operand. */
public enum Handling implements Op {
    /** Whether it is a failure. */
    FAILED,
    /** The result, where it is no failure. */
    OUTCOME,
    /** The error, where it is one. */
    CAUGHT,
    /** Fails with an error that was caught, which keeps its place and its stack trace. */
    RETHROW;

    @Override
    public String mnemonic() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean accepts(int operands) {
        return operands == 1;
    }

    @Override
    public Type result(List<Type> args) {
        Type attempt = args.getFirst();
        if (this != OUTCOME || attempt.kinds() == Type.ANY.kinds()) {
            return this == OUTCOME ? attempt : this == RETHROW ? Type.NONE : Type.ANY;
        }
        return attempt.meet(Type.of(~Attempt.FAILURE));
    }

    @Override
    public Effects effects(List<Type> args) {
        return this == CAUGHT ? Effects.PURE.writing(Attempt.FAILURES) : Effects.failsUnless(this != RETHROW);
    }

    /** An error may be new, or lead to whatever an attempt could reach. The analysis of places adds the latter. */
    @Override
    public Access access(List<Type> args) {
        return Access.NONE.yielding(this == OUTCOME ? Access.operand(0) : this == CAUGHT ? Access.NEW : 0);
    }

    @Override
    public int cost(List<Type> args) {
        return Copy.COST;
    }

    @Override
    public @Nullable Object fold(List<Type> args) {
        boolean succeeded = this == FAILED && !args.getFirst().may(Attempt.FAILURE);
        return succeeded ? false : null;
    }

    @Override
    public int identity(List<Type> args) {
        return this == OUTCOME && !args.getFirst().may(Attempt.FAILURE) ? 0 : -1;
    }
}
