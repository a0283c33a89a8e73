package dev.frugal.lang.dialect;

import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Role;
import dev.frugal.ir.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An arithmetic operator whose operands are known to be integers, doubles or strings, such as {@code add.int}. Its
 * node never leaves the specializations for that type.
 */
public record Specialized(Arithmetic generic, String type) implements Op {
    @Override
    public String mnemonic() {
        return generic.mnemonic() + "." + type;
    }

    @Override
    public boolean accepts(int operands) {
        return generic.accepts(operands);
    }

    @Override
    public Type result(List<Type> args) {
        return generic.result(args);
    }

    @Override
    public Effects effects(List<Type> args) {
        return generic.effects(args);
    }

    @Override
    public @Nullable Role role(List<Type> args) {
        return generic.role(args);
    }

    @Override
    public Access access(List<Type> args) {
        return generic.access(args);
    }

    @Override
    public int cost(List<Type> args) {
        return generic.cost(args);
    }

    @Override
    public @Nullable Object fold(List<Type> args) {
        return generic.fold(args);
    }

    @Override
    public int identity(List<Type> args) {
        return generic.identity(args);
    }

    @Override
    public boolean commutes(List<Type> args) {
        return generic.commutes(args);
    }

    @Override
    public @Nullable Ring ring(List<Type> args) {
        return generic.ring(args);
    }
}
