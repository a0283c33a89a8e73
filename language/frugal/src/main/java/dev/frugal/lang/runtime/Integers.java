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

    @TruffleBoundary
    public static Object apply(Node node, Arithmetic op, Object left, Object right) {
        BigInteger a = Numbers.big(Values.number(left));
        BigInteger b = Numbers.big(Values.number(right));
        if (op == Arithmetic.MUL) {
            checkSize(node, (double) a.bitLength() + b.bitLength());
        }
        if (b.signum() == 0 && (op == Arithmetic.DIV || op == Arithmetic.MOD)) {
            throw GuestError.at(node, "division by zero");
        }
        return BigInt.of(op.apply(a, b));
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
