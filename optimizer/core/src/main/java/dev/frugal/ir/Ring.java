package dev.frugal.ir;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A commutative ring of integers, exact or wrapping. Its operations are total on its values, so they may be
 * reassociated and distributed freely.
 */
public interface Ring {
    Op add();

    Op subtract();

    Op multiply();

    /** The integer that a constant stands for, or null if the constant is not of this ring. */
    @Nullable
    BigInteger toInteger(Object constant);

    /** The constant for an integer, wrapped if the ring wraps. */
    Object toConstant(BigInteger integer);
}
