package example.tiny;

import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Type;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tiny's operations on wrapping longs, and what the optimizer needs to know about each. */
public enum TinyOp implements Op {
    ADD,
    SUB,
    MUL,
    DIV,
    /** Tests a condition. It is Tiny's only source of booleans, so no other operation meets one. */
    POSITIVE;

    public static final long NUMBER = 1;
    public static final long TRUTH = 2;

    private static final Ring LONGS = new Ring(ADD, SUB, MUL, true);

    long apply(long a, long b) {
        return this == ADD ? a + b : this == SUB ? a - b : this == MUL ? a * b : a / b;
    }

    @Override
    public String mnemonic() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean accepts(int operands) {
        return operands == (this == POSITIVE ? 1 : 2);
    }

    @Override
    public Type result(List<Type> args) {
        return Type.of(this == POSITIVE ? TRUTH : NUMBER);
    }

    @Override
    public Effects effects(List<Type> args) {
        return this == DIV ? Effects.FAILS : Effects.PURE;
    }

    @Override
    public int cost(List<Type> args) {
        return this == DIV ? 30 : this == MUL ? 8 : 4;
    }

    @Override
    public boolean commutes(List<Type> args) {
        return this == ADD || this == MUL;
    }

    @Override
    public @Nullable Ring ring(List<Type> args) {
        return this == DIV || this == POSITIVE ? null : LONGS;
    }

    @Override
    public @Nullable Object fold(List<Type> args) {
        return this != POSITIVE
                        && args.get(0).constant() instanceof Long a
                        && args.get(1).constant() instanceof Long b
                        && (this != DIV || b != 0)
                ? apply(a, b)
                : null;
    }
}
