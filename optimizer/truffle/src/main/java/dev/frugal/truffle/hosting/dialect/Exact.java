package dev.frugal.truffle.hosting.dialect;

import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Size;
import dev.frugal.ir.Type;
import dev.frugal.truffle.hosting.Kinds;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operations whose laws the pack knows. One that may outgrow a limit bails out, so none ever fails. */
public enum Exact implements Op {
    SUM("add"),
    DIFFERENCE("sub"),
    PRODUCT("mul"),
    QUOTIENT("div"),
    REMAINDER("mod"),
    POWER("pow"),
    CONCATENATION("concat"),

    /** Of {@code a / b}, a and b: {@code a % b}. */
    REST("rest"),

    /** Of a, i, {@code pow(a, j)} and j: {@code pow(a, i)}. */
    NEXT_POWER("repow");

    /** The tag of an integer that is not zero. */
    public static final String NONZERO = "nonzero";

    private static final Ring INTEGERS = new Ring(SUM, DIFFERENCE, PRODUCT, false);
    private static final int LARGEST_FOLDED = 4096;

    private final String mnemonic;

    Exact(String mnemonic) {
        this.mnemonic = mnemonic;
    }

    @Override
    public String mnemonic() {
        return mnemonic;
    }

    private boolean isInRing() {
        return this == SUM || this == DIFFERENCE || this == PRODUCT;
    }

    public boolean divides() {
        return this == QUOTIENT || this == REMAINDER;
    }

    @Override
    public boolean accepts(int operands) {
        return operands == (this == REST ? 3 : this == NEXT_POWER ? 4 : 2);
    }

    private static int level(Type type) {
        return Sizes.INTEGERS.level(type.kinds());
    }

    static int textLevel(Type type) {
        return Math.max(level(type), Sizes.STRINGS.level(type.kinds()));
    }

    private int level(Type a, Type b) {
        if (this == SUM || this == DIFFERENCE) {
            return Size.sum(level(a), level(b));
        }
        if (this == PRODUCT) {
            return Size.product(level(a), level(b));
        }
        return this == QUOTIENT ? level(a) : this == REMAINDER ? Math.min(level(a), level(b)) : Size.UNBOUNDED;
    }

    @Override
    public Type result(List<Type> args) {
        Type a = args.get(0);
        Type b = args.get(1);
        if (this == REST) {
            return REMAINDER.result(args.subList(1, 3));
        }
        if (this == CONCATENATION) {
            int level = Size.product(textLevel(a), textLevel(b));
            return Type.of(Sizes.STRINGS.upTo(level) | (level >= Size.UNBOUNDED ? HostDialect.BAILOUT : 0));
        }
        long kinds = ((a.kinds() | b.kinds()) & Kinds.SMALL) | Sizes.INTEGERS.upTo(level(a, b));
        Type result = Type.of(kinds | (mayBailOut(a, b) ? HostDialect.BAILOUT : 0));
        int width = this == POWER || this == NEXT_POWER
                ? Size.MIDDLING
                : this == REMAINDER
                        ? Sizes.INTEGERS.width(b)
                        : Math.max(Sizes.INTEGERS.width(a), Sizes.INTEGERS.width(b));
        return width < 0 ? result.withLikely(Kinds.SMALL) : Sizes.INTEGERS.expecting(result, width);
    }

    /** A sum of values that fit in memory only runs out of it. */
    private boolean mayBailOut(Type a, Type b) {
        return this != SUM && this != DIFFERENCE && !divides() && level(a, b) >= Size.UNBOUNDED;
    }

    private boolean takes(List<Type> args) {
        long domain = this == CONCATENATION ? Kinds.PRIMITIVE : Kinds.INTEGER;
        return args.get(0).is(domain)
                && args.get(1).is(domain)
                && (!divides() || NONZERO.equals(args.get(1).tag()));
    }

    @Override
    public Effects effects(List<Type> args) {
        return Effects.failsUnless(takes(args));
    }

    @Override
    public Access access(List<Type> args) {
        return Access.NONE;
    }

    @Override
    public int cost(List<Type> args) {
        Size size = Sizes.INTEGERS;
        Type a = args.get(0);
        Type b = args.get(1);
        return switch (this) {
            case SUM, DIFFERENCE -> Math.max(Prices.SIMPLE, Prices.bigAdd(size, a, b));
            case PRODUCT -> Math.max(Prices.MULTIPLY, Prices.bigMultiply(size, a, b));
            case QUOTIENT, REMAINDER -> Math.max(Prices.DIVIDE, Prices.bigDivide(size, a, b));
            case POWER -> Prices.POWER;
            case NEXT_POWER -> Prices.NEXT_POWER;
            // An integer's digits take a division.
            case CONCATENATION ->
                Math.max(Prices.CONCATENATION, Math.max(Prices.bigDivide(size, a, a), Prices.bigDivide(size, b, b)));
            case REST -> PRODUCT.cost(List.of(a, args.get(2))) + DIFFERENCE.cost(List.of(b, b));
        };
    }

    @Override
    public @Nullable Object fold(List<Type> args) {
        if (!(isInRing() || divides())
                || !(args.get(0).constant() instanceof Object left && INTEGERS.toInteger(left) instanceof BigInteger a)
                || !(args.get(1).constant() instanceof Object right
                        && INTEGERS.toInteger(right) instanceof BigInteger b)
                || a.bitLength() + b.bitLength() > LARGEST_FOLDED
                || (divides() && b.signum() == 0)) {
            return null;
        }
        return constant(
                switch (this) {
                    case SUM -> a.add(b);
                    case DIFFERENCE -> a.subtract(b);
                    case PRODUCT -> a.multiply(b);
                    case QUOTIENT -> a.divide(b);
                    default -> a.remainder(b);
                });
    }

    /** An exact integer as the IR has it. */
    static Object constant(BigInteger number) {
        return INTEGERS.toConstant(number);
    }

    /** The inverse, or null for any other constant. */
    static @Nullable BigInteger number(Object constant) {
        return INTEGERS.toInteger(constant);
    }

    /** It can fail only by its size, and optimized code need not meet a limit. */
    @Override
    public @Nullable Op unused() {
        return this == CONCATENATION ? Copy.COPY : null;
    }

    @Override
    public boolean commutes(List<Type> args) {
        return (this == SUM || this == PRODUCT) && takes(args);
    }

    @Override
    public @Nullable Ring ring(List<Type> args) {
        return isInRing() && takes(args) && !mayBailOut(args.get(0), args.get(1)) ? INTEGERS : null;
    }

    /** To divide a narrow integer by a word costs no more than a product and a difference do. */
    @Override
    public List<Relative> relatives(List<Type> args) {
        int least = Sizes.INTEGERS.width(args.get(1)) > Size.WORD ? Size.NARROW : Size.MIDDLING;
        return this == REMAINDER && takes(args) && Sizes.INTEGERS.width(args.getFirst()) >= least
                ? List.of(new Relative(QUOTIENT, false, REST))
                : List.of();
    }

    @Override
    public @Nullable Remainder remainder(List<Type> args) {
        return this == QUOTIENT && takes(args) ? new Remainder(REMAINDER, INTEGERS) : null;
    }

    @Override
    public @Nullable Sequel sequel(List<Type> args) {
        return this == POWER && takes(args) ? new Sequel(NEXT_POWER, 0L, 1L) : null;
    }
}
