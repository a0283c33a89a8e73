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

    @Override
    public Effects effects(List<Type> args) {
        return this == THROW ? Effects.FAILS : Effects.ALLOCATES;
    }

    @Override
    public Access access(List<Type> args) {
        return this == THROW ? Access.NONE : Access.NONE.yielding(Access.operand(0));
    }
}
