package dev.frugal.lang.dialect;

import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Role;
import dev.frugal.ir.Size;
import dev.frugal.ir.Type;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The five arithmetic operators. Integers are exact; with a double on either side, the result is a double. */
public enum Arithmetic implements Op {
    ADD("+"),
    SUB("-"),
    MUL("*"),
    DIV("/"),
    MOD("%");

    /** The exact integers. */
    static final Ring INTEGERS = new Ring(ADD, SUB, MUL, false);

    public final String symbol;

    Arithmetic(String symbol) {
        this.symbol = symbol;
    }

    @Override
    public String mnemonic() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean accepts(int operands) {
        return operands == 2;
    }

    private boolean divides() {
        return this == DIV || this == MOD;
    }

    @Override
    public Type result(List<Type> args) {
        Type a = args.get(0);
        Type b = args.get(1);
        long kinds = kinds(a.kinds(), b.kinds())
                & (Kinds.DOUBLE | Kinds.integers(level(a, b)) | Sizes.STRINGS.upTo(textLevel(a, b)));
        long likely = kinds(a.likely(), b.likely()) & kinds;
        boolean grows = a.expects(Kinds.BIG) || b.expects(Kinds.BIG);
        Type result = new Type(
                kinds,
                grows && (this != MOD || b.expects(Kinds.BIG)) ? likely : likely & ~Kinds.BIG,
                null,
                this == ADD && (a.is(Kinds.STRING) || b.is(Kinds.STRING)) ? Affixes.ofConcatenation(a, b) : null);
        return Sizes.INTEGERS.expecting(result, width(Sizes.INTEGERS.width(a), Sizes.INTEGERS.width(b)));
    }

    /** A width spans more than a doubling, so a product mostly stays within it. */
    private int width(int a, int b) {
        return switch (this) {
            case ADD, SUB, MUL -> Math.max(a, b);
            case DIV -> a;
            case MOD -> b;
        };
    }

    /** The {@link Size} of an integer result. */
    private int level(Type a, Type b) {
        return switch (this) {
            case ADD, SUB -> Size.sum(Kinds.level(a), Kinds.level(b));
            case MUL -> Size.product(Kinds.level(a), Kinds.level(b));
            case DIV -> Kinds.level(a);
            case MOD -> Math.min(Kinds.level(a), Kinds.level(b));
        };
    }

    private static int textLevel(Type a, Type b) {
        return Size.product(Sizes.ofText(a.kinds()), Sizes.ofText(b.kinds()));
    }

    private boolean mayBeTooBig(Type a, Type b) {
        return this == MUL && a.may(Kinds.INTEGER) && b.may(Kinds.INTEGER) && level(a, b) >= Size.UNBOUNDED;
    }

    private long kinds(long a, long b) {
        long kinds = this == ADD && ((a | b) & Kinds.STRING) != 0 ? Kinds.STRING : 0;
        kinds |= (a & Kinds.INTEGER) != 0 && (b & Kinds.INTEGER) != 0 ? Kinds.INTEGER : 0;
        return kinds
                | ((a & Kinds.NUMBER) != 0 && (b & Kinds.NUMBER) != 0 && ((a | b) & Kinds.DOUBLE) != 0
                        ? Kinds.DOUBLE
                        : 0);
    }

    @Override
    public Effects effects(List<Type> args) {
        Type a = args.get(0);
        Type b = args.get(1);
        boolean numeric = a.is(Kinds.NUMBER) && b.is(Kinds.NUMBER);
        if (divides()) {
            return Effects.failsUnless(
                    numeric && (a.is(Kinds.DOUBLE) || b.is(Kinds.DOUBLE) || Kinds.NONZERO.equals(b.tag())));
        }
        if (this != ADD) {
            return Effects.failsUnless(numeric && !mayBeTooBig(a, b));
        }
        boolean printsArray =
                (a.may(Kinds.ARRAY) && b.may(Kinds.STRING)) || (a.may(Kinds.STRING) && b.may(Kinds.ARRAY));
        boolean concatenates = (a.is(Kinds.STRING) || b.is(Kinds.STRING)) && textLevel(a, b) < Size.UNBOUNDED;
        return Effects.failsUnless(numeric || concatenates).reading(printsArray ? Kinds.ELEMENTS : 0);
    }

    @Override
    public @Nullable Role role(List<Type> args) {
        if (!args.get(0).is(Kinds.NUMBER) || !args.get(1).is(Kinds.NUMBER)) {
            return null;
        }
        return this == ADD ? Role.SUM : this == SUB ? Role.DIFFERENCE : null;
    }

    @Override
    public Access access(List<Type> args) {
        return effects(args).reads() != 0 ? Accesses.TEXT : Access.NONE;
    }

    @Override
    public int cost(List<Type> args) {
        Type a = args.get(0);
        Type b = args.get(1);
        boolean smallInvolved = a.expects(Kinds.SMALL) && b.expects(Kinds.SMALL);
        int cost = divides() ? Prices.DIVIDE : this == MUL && smallInvolved ? Prices.MULTIPLY : Prices.SIMPLE;
        cost = Math.max(
                cost,
                divides()
                        ? Prices.bigDivide(Sizes.INTEGERS, a, b)
                        : this == MUL ? Prices.bigMultiply(Sizes.INTEGERS, a, b) : Prices.bigAdd(Sizes.INTEGERS, a, b));
        if (this == ADD && (a.expects(Kinds.STRING) || b.expects(Kinds.STRING))) {
            cost = Math.max(cost, Prices.CONCATENATION);
        }
        return specialize(args) == this ? cost + 1 : cost;
    }

    @Override
    public @Nullable Object fold(List<Type> args) {
        Object a = args.get(0).constant();
        Object b = args.get(1).constant();
        if (a == null || b == null) {
            return null;
        }
        if (Numbers.isInteger(a) && Numbers.isInteger(b)) {
            BigInteger x = Numbers.big(a);
            BigInteger y = Numbers.big(b);
            return x.bitLength() + y.bitLength() > Numbers.LARGEST_FOLDED || (divides() && y.signum() == 0)
                    ? null
                    : Numbers.narrow(apply(x, y));
        }
        if (a instanceof Number x && b instanceof Number y) {
            return apply(x.doubleValue(), y.doubleValue());
        }
        return this == ADD && (a instanceof String || b instanceof String) ? concatenate(a, b) : null;
    }

    private static @Nullable String concatenate(Object a, Object b) {
        String left = shortText(a);
        String right = shortText(b);
        return left == null || right == null || left.length() + right.length() > Numbers.LARGEST_FOLDED
                ? null
                : left + right;
    }

    private static @Nullable String shortText(Object constant) {
        return constant instanceof FunctionName function
                ? function.name()
                : constant instanceof BigInteger big && big.bitLength() > Numbers.LARGEST_FOLDED
                        ? null
                        : constant.toString();
    }

    public BigInteger apply(BigInteger a, BigInteger b) {
        return switch (this) {
            case ADD -> a.add(b);
            case SUB -> a.subtract(b);
            case MUL -> a.multiply(b);
            case DIV -> a.divide(b);
            case MOD -> a.remainder(b);
        };
    }

    public double apply(double a, double b) {
        return this == ADD ? a + b : this == SUB ? a - b : this == MUL ? a * b : this == DIV ? a / b : a % b;
    }

    @Override
    public int identity(List<Type> args) {
        return this == DIV
                        && args.get(0).is(Kinds.INTEGER)
                        && Long.valueOf(1).equals(args.get(1).constant())
                ? 0
                : -1;
    }

    @Override
    public boolean commutes(List<Type> args) {
        return (this == ADD || this == MUL)
                && args.get(0).is(Kinds.NUMBER)
                && args.get(1).is(Kinds.NUMBER);
    }

    @Override
    public @Nullable Ring ring(List<Type> args) {
        Type a = args.get(0);
        Type b = args.get(1);
        return !divides() && a.is(Kinds.INTEGER) && b.is(Kinds.INTEGER) && !mayBeTooBig(a, b) ? INTEGERS : null;
    }

    /** Graal does the same for small integers. */
    @Override
    public List<Relative> relatives(List<Type> args) {
        Type a = args.get(0);
        return this == MOD && a.is(Kinds.INTEGER) && args.get(1).is(Kinds.INTEGER) && a.expects(Kinds.BIG)
                ? List.of(new Relative(DIV, false, Shortcut.REST))
                : List.of();
    }

    @Override
    public @Nullable Remainder remainder(List<Type> args) {
        return this == DIV && args.get(0).is(Kinds.INTEGER) && args.get(1).is(Kinds.INTEGER)
                ? new Remainder(MOD, INTEGERS)
                : null;
    }

    @Override
    public Op specialize(List<Type> args) {
        Type a = args.get(0);
        Type b = args.get(1);
        if (this == ADD && (a.is(Kinds.STRING) || b.is(Kinds.STRING))) {
            return new Specialized(this, "string");
        }
        if (a.is(Kinds.INTEGER) && b.is(Kinds.INTEGER)) {
            return new Specialized(this, "int");
        }
        return a.is(Kinds.NUMBER) && b.is(Kinds.NUMBER) && (a.is(Kinds.DOUBLE) || b.is(Kinds.DOUBLE))
                ? new Specialized(this, "double")
                : this;
    }
}
