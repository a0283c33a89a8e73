package dev.frugal.truffle.hosting.dialect;

import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import java.util.List;
import java.util.Locale;

/** The tests by which optimized code settles aliasing. */
public enum AliasTest implements Op {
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
        return Effects.PURE.reading(this == SAME ? 0 : Heap.ELEMENTS.bits());
    }

    @Override
    public Access access(List<Type> args) {
        return Access.NONE.reading(this == SAME ? 0 : Access.operand(0));
    }
}
