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
            throw GuestError.at(node, "the number is too big: the limit is ", Numbers.MOST_BITS, " bits");
        }
    }
}
