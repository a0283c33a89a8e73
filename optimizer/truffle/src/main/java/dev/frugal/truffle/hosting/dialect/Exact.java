package dev.frugal.truffle.hosting.dialect;

import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Type;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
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

    /** By width. They are those of the performance page's cost table, since a host's integers are Java's too. */
    private static final List<Integer> LINEAR = List.of(400, 400, 800, 6_600);

    private static final List<Integer> MULTIPLY = List.of(900, 900, 6_000, 300_000);
    private static final List<Integer> DIVIDE = List.of(3_600, 3_600, 41_000, 990_000);
    private static final int SMALL_MULTIPLY = 8;
    private static final int SMALL_DIVIDE = 30;
    private static final int CONCATENATE = 500;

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
        return Sizes.level(type.kinds(), Sizes.BIG_LEVELS);
    }

    static int textLevel(Type type) {
        return Math.max(level(type), Sizes.level(type.kinds(), Sizes.STRING_LEVELS));
    }

    /** No run adds values of a lower level often enough to leave a higher one, so a running total keeps its bound. */
    private int level(Type a, Type b) {
        if (this == SUM || this == DIFFERENCE) {
            return level(a) == level(b) ? level(a) + 1 : Math.max(level(a), level(b));
        }
        if (this == PRODUCT) {
            return Math.max(level(a), level(b)) + 1;
        }
        return this == QUOTIENT ? level(a) : this == REMAINDER ? Math.min(level(a), level(b)) : Sizes.UNBOUNDED;
    }

    @Override
    public Type result(List<Type> args) {
        Type a = args.get(0);
        Type b = args.get(1);
        if (this == REST) {
            return REMAINDER.result(args.subList(1, 3));
        }
        if (this == CONCATENATION) {
            int level = Math.max(textLevel(a), textLevel(b)) + 1;
            return Type.of(
                    Sizes.upTo(level, Sizes.STRING_LEVELS) | (level >= Sizes.UNBOUNDED ? HostDialect.BAILOUT : 0));
        }
        long kinds = ((a.kinds() | b.kinds()) & Kinds.SMALL) | Sizes.upTo(level(a, b), Sizes.BIG_LEVELS) | Sizes.WIDTHS;
        Type result = Type.of(kinds | (mayBailOut(a, b) ? HostDialect.BAILOUT : 0));
        int width = this == POWER || this == NEXT_POWER
                ? Sizes.MIDDLING
                : this == REMAINDER ? Sizes.width(b) : Math.max(Sizes.width(a), Sizes.width(b));
        return width < 0 ? result.withLikely(Kinds.SMALL) : Sizes.widened(result, width);
    }

    /** A sum of values that fit in memory only runs out of it. */
    private boolean mayBailOut(Type a, Type b) {
        return this != SUM && this != DIFFERENCE && !divides() && level(a, b) >= Sizes.UNBOUNDED;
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

    static int linearPrice(Type type) {
        return Sizes.width(type) < 0 ? 0 : LINEAR.get(Sizes.width(type));
    }

    private static int quadratic(List<Integer> prices, Type a, Type b) {
        return Math.min(Sizes.width(a), Sizes.width(b)) < 0
                ? 0
                : (int) Math.sqrt((double) prices.get(Sizes.width(a)) * prices.get(Sizes.width(b)));
    }

    @Override
    public int cost(List<Type> args) {
        Type a = args.get(0);
        Type b = args.get(1);
        int linear = Math.max(Operator.CHEAP, Math.max(linearPrice(a), linearPrice(b)));
        return switch (this) {
            case SUM, DIFFERENCE -> linear;
            case PRODUCT -> Math.max(Math.max(SMALL_MULTIPLY, linear + linear / 20), quadratic(MULTIPLY, a, b));
            case QUOTIENT, REMAINDER ->
                Math.max(Math.max(SMALL_DIVIDE, 2 * linear), Sizes.exceedsWord(b) ? quadratic(DIVIDE, a, b) : 0);
            case POWER -> MULTIPLY.get(Sizes.MIDDLING);
            case NEXT_POWER -> LINEAR.get(Sizes.MIDDLING);
            case CONCATENATION -> Math.max(CONCATENATE, Math.max(quadratic(DIVIDE, a, a), quadratic(DIVIDE, b, b)));
            case REST -> linear + (Sizes.exceedsWord(args.get(2)) ? quadratic(MULTIPLY, a, args.get(2)) : 0);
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
        int least = Sizes.exceedsWord(args.get(1)) ? Sizes.NARROW : Sizes.MIDDLING;
        return this == REMAINDER && takes(args) && Sizes.width(args.getFirst()) >= least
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
