package dev.frugal.lang.dialect;

import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns a value into an error, and back. */
public enum Raising implements Op {
    THROW,
    /** What {@code catch} binds: the value that was thrown, or for any other error a new object with its message. */
    PAYLOAD;

    /** The class of such an object. */
    public static final ClassInfo ERROR = new ClassInfo("Error", Map.of());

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
        return this == THROW ? Type.NONE : Type.ANY;
    }

    /**
     * A message gives the length of an array that the failed operation was handed. Only here can a program read that, since
     * a failure keeps its place among the stores and is never used twice.
     */
    @Override
    public Effects effects(List<Type> args) {
        return this == THROW ? Effects.FAILS : Effects.ALLOCATES.reading(Kinds.LENGTHS);
    }

    @Override
    public Access access(List<Type> args) {
        return this == THROW
                ? Access.NONE
                : Access.NONE.reading(Access.REACHABLE).yielding(Access.operand(0));
    }
}
