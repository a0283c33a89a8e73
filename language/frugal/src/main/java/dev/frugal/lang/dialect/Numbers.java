package dev.frugal.lang.dialect;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Arithmetic on integers of any size, shared by constant folding and the slow paths of the nodes. */
public final class Numbers {
    /** The size of the largest integer that multiplying, shifting or raising to a power may yield. */
    public static final int MOST_BITS = 1 << 24;

    /** The size up to which integers, in bits, and strings, in characters, are folded. */
    static final int LARGEST_FOLDED = 4096;

    private Numbers() {}

    /** A Long if the integer fits in one; else the integer itself. */
    public static Object narrow(BigInteger value) {
        return value.bitLength() < Long.SIZE ? (Object) value.longValue() : value;
    }

    public static BigInteger big(Object integer) {
        return integer instanceof Long small ? BigInteger.valueOf(small) : (BigInteger) integer;
    }

    static boolean isInteger(@Nullable Object constant) {
        return constant instanceof Long || constant instanceof BigInteger;
    }

    /** Orders two numbers exactly, which converting an integer to a double would not. Neither may be NaN. */
    public static int compare(Number a, Number b) {
        if (a instanceof Double x && b instanceof Double y) {
            return Double.compare(x + 0.0, y + 0.0);
        }
        if (a instanceof Double x) {
            return x.isInfinite() ? (int) Math.signum(x) : new BigDecimal(x).compareTo(new BigDecimal(big(b)));
        }
        return b instanceof Double ? -compare(b, a) : big(a).compareTo(big(b));
    }
}
