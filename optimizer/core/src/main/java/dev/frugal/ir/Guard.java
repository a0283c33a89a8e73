package dev.frugal.ir;

import java.util.List;

/**
 * Yields its first operand if that has the expected type. Otherwise the unoptimized function takes over at
 * {@code frameState}, and the other operands are the variables that it needs there.
 *
 * <p>Because a guard defines its result, a variable's type changes only where the variable does. A term that is total
 * where it stands is therefore total wherever code motion can take it.
 */
public record Guard(Type expected, int frameState) implements Op {
    /** Expected of any value by a guard that fails only once the host no longer wants the code. Its repeat can go. */
    public static final Type RECHECK = Type.ANY.withTag("recheck");

    /** The same for a guard that has to run on each trip of its loop, and so is no term. */
    public static final Type POLL = Type.ANY.withTag("poll");

    /** The point of a guard that has no state, in a graph that changes nothing and so can be abandoned. */
    public static final int AT_ENTRY = -1;

    /** Whether it tests the code, and not its operand. */
    public boolean testsCode() {
        return expected == RECHECK || expected == POLL;
    }

    @Override
    public String mnemonic() {
        return "guard";
    }

    @Override
    public boolean accepts(int operands) {
        return operands >= 1;
    }

    @Override
    public Type result(List<Type> args) {
        return testsCode() ? args.getFirst() : expected.meet(args.getFirst()).withLikely(expected.likely());
    }

    @Override
    public Effects effects(List<Type> args) {
        return expected == POLL ? Effects.FAILS.and(Effects.ALLOCATES) : Effects.FAILS;
    }

    @Override
    public Access access(List<Type> args) {
        return Access.NONE.yielding(Access.operand(0));
    }

    @Override
    public int cost(List<Type> args) {
        return testsCode() ? 0 : Copy.COST + 1;
    }

    @Override
    public int identity(List<Type> args) {
        return !testsCode() && expected.includes(args.getFirst()) ? 0 : -1;
    }

    @Override
    public Op generic() {
        return new Guard(expected, -1);
    }
}
