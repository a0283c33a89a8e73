package dev.frugal.ir;

import java.util.List;

/** Whether a value is small enough to be kept for longer than the source keeps it. A mutable one always is. */
public enum Fits implements Op {
    FITS;

    /** The budget of one kept value, in bytes. */
    public static final long BUDGET = 64 << 10;

    /** Whether a value of this type may be over the budget. */
    public static boolean mayExceed(Type type, Dialect dialect) {
        return dialect.mostBytes(type) > BUDGET;
    }

    @Override
    public String mnemonic() {
        return "fits";
    }

    @Override
    public boolean accepts(int operands) {
        return operands == 1;
    }

    @Override
    public Effects effects(List<Type> args) {
        return Effects.PURE;
    }

    @Override
    public Access access(List<Type> args) {
        return Access.NONE;
    }
}
