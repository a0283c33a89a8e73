package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.lang.dialect.Arithmetic;
import dev.frugal.lang.dialect.Bitwise;
import dev.frugal.lang.dialect.Comparison;
import dev.frugal.lang.dialect.Numbers;
import dev.frugal.truffle.GuestError;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The slow paths of arithmetic, where an operand or the result does not fit in a long. */
public final class Integers {
    /** Further back than this, a power is cheaper to make anew than to divide out. */
    private static final int LONGEST_STEP_BACK = 2;

    private Integers() {}

    /** Each operator has a boundary of its own, small enough for the JVM to compile as one piece. */
    public static Object apply(Node node, Arithmetic op, Object left, Object right) {
        if (op == Arithmetic.ADD) {
            return add(left, right);
        }
        if (op == Arithmetic.SUB) {
            return subtract(left, right);
        }
        return op == Arithmetic.MUL ? multiply(node, left, right) : divide(node, op, left, right);
    }

    private static BigInteger big(Object integer) {
        return integer instanceof BigInt big ? big.value : BigInteger.valueOf((Long) integer);
    }

    @TruffleBoundary
    private static Object add(Object left, Object right) {
        return BigInt.of(big(left).add(big(right)));
    }

    @TruffleBoundary
    private static Object subtract(Object left, Object right) {
        return BigInt.of(big(left).subtract(big(right)));
    }

    @TruffleBoundary
    private static Object multiply(Node node, Object left, Object right) {
        BigInteger a = big(left);
        BigInteger b = big(right);
        checkSize(node, (double) a.bitLength() + b.bitLength());
        return BigInt.of(a.multiply(b));
    }

    @TruffleBoundary
    private static Object divide(Node node, Arithmetic op, Object left, Object right) {
        BigInteger divisor = big(right);
        if (divisor.signum() == 0) {
            throw GuestError.at(node, "division by zero");
        }
        return BigInt.of(op.apply(big(left), divisor));
    }

    @TruffleBoundary
    public static Object apply(Node node, Bitwise op, Object left, Object right) {
        BigInteger a = Numbers.big(Values.number(left));
        BigInteger b = Numbers.big(Values.number(right));
        if (op.shifts() && b.signum() < 0) {
            throw GuestError.at(node, "the shift count is negative");
        }
        if (op == Bitwise.SHL && a.signum() != 0) {
            checkSize(node, a.bitLength() + b.doubleValue());
        }
        return BigInt.of(op.apply(a, b));
    }

    /** The lowest 64 bits. */
    public static long lowWord(Object integer) {
        return integer instanceof BigInt big ? lowWord(big.value) : (Long) integer;
    }

    @TruffleBoundary
    private static long lowWord(BigInteger integer) {
        return integer.longValue();
    }

    /** The remainder, given the quotient. Their product is no larger than the dividend. */
    @TruffleBoundary
    public static Object rest(Object quotient, Object dividend, Object divisor) {
        return BigInt.of(big(dividend).subtract(big(quotient).multiply(big(divisor))));
    }

    /** A power, given another of the same base. */
    @TruffleBoundary
    public static Object power(@Nullable Node node, Object base, Object exponent, Object known, Object knownExponent) {
        BigInteger x = big(base);
        BigInteger n = big(exponent);
        if (n.signum() < 0) {
            throw GuestError.at(node, "an integer has no negative powers; make one side a double");
        }
        if (x.abs().compareTo(BigInteger.ONE) <= 0) {
            return BigInt.of(x.pow(n.signum() == 0 ? 0 : n.testBit(0) ? 1 : 2));
        }
        checkSize(node, (x.abs().bitLength() - 1) * n.doubleValue());
        int wanted = n.intValue();
        long from = knownExponent instanceof Long small ? small : 0;
        if (from <= 0 || from > wanted + (long) LONGEST_STEP_BACK) {
            return BigInt.of(x.pow(wanted));
        }
        BigInteger step = Math.abs(wanted - from) == 1 ? x : x.pow((int) Math.abs(wanted - from));
        return BigInt.of(from <= wanted ? big(known).multiply(step) : big(known).divide(step));
    }

    /** Compares numbers of any kinds. */
    @TruffleBoundary
    public static boolean compare(Comparison op, Object left, Object right) {
        if (left instanceof BigInt a && right instanceof BigInt b) {
            return op.apply(a.value.compareTo(b.value), 0L);
        }
        return op.apply(Values.number(left), Values.number(right));
    }

    static void checkSize(@Nullable Node node, double bits) {
        if (bits > Numbers.MOST_BITS) {
            throw GuestError.fatal(node, "the number is too big: the limit is ", Numbers.MOST_BITS, " bits");
        }
    }
}
