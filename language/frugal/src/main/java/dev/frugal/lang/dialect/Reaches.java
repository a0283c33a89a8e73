package dev.frugal.lang.dialect;

import dev.frugal.ir.Access;
import dev.frugal.ir.Cell;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;
import java.util.Locale;

/** The tests that settle aliasing at run time. No source text stands for them. */
public enum Reaches implements Op {
    /** Whether two operands are one container. Unlike {@code ==}, it never reads a string. Equal values of other kinds may yield either answer. */
    SAME,

    /**
     * Whether the second operand could be the first, or lie within it. That is ruled out only for another array which has never
     * held an array, an object or a closure, for a closure that has captured only such arrays, and for a value that is no container.
     */
    REACHES;

    @Override
    public String mnemonic() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean accepts(int operands) {
        return operands == 2;
    }

    @Override
    public Type result(List<Type> args) {
        return Type.of(Kinds.BOOLEAN);
    }

    @Override
    public Effects effects(List<Type> args) {
        return this == SAME ? Effects.PURE : Effects.PURE.reading(Kinds.ELEMENTS | Cell.HEAPS);
    }

    @Override
    public Access access(List<Type> args) {
        return this == SAME ? Access.NONE : Accesses.LOAD;
    }
}
