package dev.frugal.lang.dialect;

import dev.frugal.cost.Prices;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Size;
import dev.frugal.ir.Type;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The bit operators, on integers in two's complement of unbounded width. */
public enum Bitwise implements Op {
    AND("&"),
    OR("|"),
    XOR("^"),
    SHL("<<"),
    SHR(">>");

    public final String symbol;

    Bitwise(String symbol) {
        this.symbol = symbol;
    }

    public boolean shifts() {
        return this == SHL || this == SHR;
    }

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
        return Kinds.integerFrom(args, level(args.get(0), args.get(1)));
    }

    /** The {@link Size} of the result. */
    private int level(Type a, Type b) {
        return switch (this) {
            case SHR -> Kinds.level(a);
            case SHL -> isShortCount(b) ? Size.product(Kinds.level(a), -1) : Size.UNBOUNDED;
            case AND, OR, XOR -> this == AND && (isMask(a) || isMask(b)) ? 0 : Size.sum(Kinds.level(a), Kinds.level(b));
        };
    }

    private static boolean isMask(Type type) {
        return type.constant() instanceof Long mask && mask >= 0;
    }

    private static boolean isShortCount(Type type) {
        return type.constant() instanceof Long count && count >= 0 && count <= Numbers.LARGEST_FOLDED;
    }

    @Override
    public Effects effects(List<Type> args) {
        Type a = args.get(0);
        Type b = args.get(1);
        boolean inRange = this == SHL ? level(a, b) < Size.UNBOUNDED : this != SHR || isShortCount(b);
        return Effects.failsUnless(a.is(Kinds.INTEGER) && b.is(Kinds.INTEGER) && inRange);
    }

    @Override
    public int cost(List<Type> args) {
        return Math.max(Prices.SIMPLE, Prices.bigAdd(Sizes.INTEGERS, args.get(0), args.get(1)));
    }

    @Override
    public @Nullable Object fold(List<Type> args) {
        Object a = args.get(0).constant();
        Object b = args.get(1).constant();
        return a == null
                        || b == null
                        || effects(args).mayFail()
                        || Numbers.big(a).bitLength() > Numbers.LARGEST_FOLDED
                ? null
                : Numbers.narrow(apply(Numbers.big(a), Numbers.big(b)));
    }

    /** The result; a shift count must not be negative. */
    public BigInteger apply(BigInteger a, BigInteger b) {
        int count = b.bitLength() < Integer.SIZE ? b.intValue() : Integer.MAX_VALUE;
        return switch (this) {
            case AND -> a.and(b);
            case OR -> a.or(b);
            case XOR -> a.xor(b);
            case SHL -> a.shiftLeft(count);
            case SHR -> a.shiftRight(count);
        };
    }

    @Override
    public boolean commutes(List<Type> args) {
        return !shifts() && !effects(args).mayFail();
    }
}
