package dev.frugal.lang.dialect;

import dev.frugal.cost.Prices;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Role;
import dev.frugal.ir.Type;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The comparisons. Only numbers have an order; any two values can be tested for equality. */
public enum Comparison implements Op {
    LT("<", Role.LESS),
    LE("<=", Role.LESS_OR_EQUAL),
    GT(">", Role.GREATER),
    GE(">=", Role.GREATER_OR_EQUAL),
    EQ("==", Role.EQUAL),
    NE("!=", Role.UNEQUAL);

    public final String symbol;

    private final Role role;

    Comparison(String symbol, Role role) {
        this.role = role;
        this.symbol = symbol;
    }

    public boolean orders() {
        return this != EQ && this != NE;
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
        return Type.of(Kinds.BOOLEAN);
    }

    @Override
    public Effects effects(List<Type> args) {
        Type a = args.get(0);
        Type b = args.get(1);
        // Two strings are read only if they are equally long.
        return orders()
                ? Effects.failsUnless(a.is(Kinds.NUMBER) && b.is(Kinds.NUMBER))
                : Sizes.reading(Math.min(Sizes.STRINGS.level(a.kinds()), Sizes.STRINGS.level(b.kinds())));
    }

    @Override
    public int cost(List<Type> args) {
        return args.get(0).expects(Kinds.BIG | Kinds.STRING) && args.get(1).expects(Kinds.BIG | Kinds.STRING)
                ? Prices.WIDE_COMPARISON
                : Prices.SIMPLE;
    }

    @Override
    public @Nullable Object fold(List<Type> args) {
        Object a = args.get(0).constant();
        Object b = args.get(1).constant();
        if (a instanceof Number x && b instanceof Number y) {
            return apply(x, y);
        }
        if (a == null || b == null || orders()) {
            return null;
        }
        return a.equals(b) == (this == EQ);
    }

    /** The comparison of two Longs, BigIntegers or Doubles. */
    public boolean apply(Number a, Number b) {
        boolean unordered = (a instanceof Double x && x.isNaN()) || (b instanceof Double y && y.isNaN());
        return unordered ? this == NE : apply(Numbers.compare(a, b), 0L);
    }

    public boolean apply(long a, long b) {
        if (!orders()) {
            return (a == b) == (this == EQ);
        }
        return this == LT ? a < b : this == LE ? a <= b : this == GT ? a > b : a >= b;
    }

    public boolean apply(double a, double b) {
        if (!orders()) {
            return (a == b) == (this == EQ);
        }
        return this == LT ? a < b : this == LE ? a <= b : this == GT ? a > b : a >= b;
    }

    @Override
    public @Nullable Role role(List<Type> args) {
        return role;
    }

    @Override
    public boolean commutes(List<Type> args) {
        return !orders();
    }

    /** With a NaN, an order and its opposite are both false. */
    @Override
    public List<Relative> relatives(List<Type> args) {
        if (!orders()) {
            return List.of(new Relative(opposite(), false, Prefix.NOT), new Relative(opposite(), true, Prefix.NOT));
        }
        Relative mirrored = new Relative(mirror(), true, Copy.COPY);
        if (args.get(0).is(Kinds.INTEGER) && args.get(1).is(Kinds.INTEGER)) {
            return List.of(
                    mirrored,
                    new Relative(opposite(), false, Prefix.NOT),
                    new Relative(opposite().mirror(), true, Prefix.NOT));
        }
        return args.get(0).is(Kinds.NUMBER) && args.get(1).is(Kinds.NUMBER) ? List.of(mirrored) : List.of();
    }

    private Comparison mirror() {
        return this == LT ? GT : this == GT ? LT : this == LE ? GE : LE;
    }

    private Comparison opposite() {
        if (!orders()) {
            return this == EQ ? NE : EQ;
        }
        return this == LT ? GE : this == GE ? LT : this == LE ? GT : LE;
    }
}
