package dev.frugal.ir;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A commutative ring of integers. Its operations are total on its values, so they may be reassociated and distributed
 * freely. A dialect keeps one instance for each of its rings.
 *
 * @param wraps whether the values are Longs that wrap; otherwise they are exact, and BigIntegers only beyond a long
 */
public record Ring(Op add, Op subtract, Op multiply, boolean wraps) {
    /** The integer that a constant stands for, or null if the constant is no integer. */
    public @Nullable BigInteger toInteger(Object constant) {
        return constant instanceof Long small
                ? BigInteger.valueOf(small)
                : constant instanceof BigInteger big ? big : null;
    }

    /** The constant for an integer, wrapped if the ring wraps. */
    public Object toConstant(BigInteger integer) {
        boolean small = wraps || integer.bitLength() < Long.SIZE;
        return small ? (Object) integer.longValue() : integer;
    }
}
