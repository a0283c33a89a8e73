package dev.frugal.lang.dialect;

import dev.frugal.ir.Access;
import dev.frugal.ir.Cell;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;

/**
 * Whether the second operand could be the first, or lie within it. That is ruled out only for another array which has never
 * held an array, an object or a closure, for a closure that has captured only such arrays, and for a value that is no container. No source text stands for this operation.
 */
public enum Reaches implements Op {
    REACHES;

    @Override
    public String mnemonic() {
        return "reaches";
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
        return Effects.PURE.reading(Kinds.ELEMENTS | Cell.REGIONS);
    }

    @Override
    public Access access(List<Type> args) {
        return Accesses.LOAD;
    }
}
