package dev.frugal.truffle.hosting;

import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;
import java.util.Locale;

/** The tests by which optimized code settles aliasing. */
enum Probe implements Op {
    SAME,

    /** Whether the second operand could be the first, or lie within it. */
    REACHES;

    @Override
    public String mnemonic() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Type result(List<Type> args) {
        return Type.of(Kinds.BOOLEAN);
    }

    @Override
    public Effects effects(List<Type> args) {
        return Effects.PURE.reading(this == SAME ? 0 : Operator.ELEMENTS);
    }

    @Override
    public Access access(List<Type> args) {
        return Access.NONE.reading(this == SAME ? 0 : Access.operand(0));
    }
}
