package dev.frugal.partition;

import java.math.BigInteger;
import java.util.Arrays;

/** One term of a {@link Polynomial}: a coefficient times some values. */
final class Monomial {
    private static final Value[] NO_FACTORS = {};

    final BigInteger coefficient;

    /** In the order of their creation. The array is shared and never changed. */
    final Value[] factors;

    /** A hash of the factors. */
    final int key;

    private Monomial(BigInteger coefficient, Value[] factors, int key) {
        this.coefficient = coefficient;
        this.factors = factors;
        this.key = key;
    }

    static Monomial of(BigInteger constant) {
        return new Monomial(constant, NO_FACTORS, 1);
    }

    static Monomial of(Value factor) {
        int mixed = factor.hashCode();
        // Keys multiply as monomials do, so an even one would lose bits.
        return new Monomial(BigInteger.ONE, new Value[] {factor}, (mixed ^ (mixed >>> 15)) | 1);
    }

    Monomial with(BigInteger other) {
        return other.equals(coefficient) ? this : new Monomial(other, factors, key);
    }

    Monomial times(Monomial other) {
        Value[] merged = new Value[factors.length + other.factors.length];
        for (int i = 0, left = 0, right = 0; i < merged.length; i++) {
            boolean leftIsOlder = right == other.factors.length
                    || (left < factors.length && factors[left].id <= other.factors[right].id);
            merged[i] = leftIsOlder ? factors[left++] : other.factors[right++];
        }
        BigInteger product =
                other.coefficient.equals(BigInteger.ONE) ? coefficient : coefficient.multiply(other.coefficient);
        return new Monomial(product, merged, key * other.key);
    }

    /** Whether the two differ in their coefficients at most. */
    boolean isLike(Monomial other) {
        return key == other.key && Arrays.equals(factors, other.factors);
    }
}
