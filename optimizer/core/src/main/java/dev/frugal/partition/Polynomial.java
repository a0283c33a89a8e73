package dev.frugal.partition;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Dialect;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Type;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The normal form of a term under a ring's laws: a sum of products of other values, each with a nonzero coefficient. */
public final class Polynomial implements Value.Shape {
    private static final int MOST_TERMS = 6;
    private static final int HIGHEST_DEGREE = 3;
    private static final int LONGEST_COEFFICIENT = 2048;

    private final Ring ring;

    /** No two have the same factors. Their order does not count in comparisons. */
    private final Monomial[] terms;

    private Polynomial(Ring ring, Monomial... terms) {
        this.ring = ring;
        this.terms = terms;
    }

    public static Polynomial of(Ring ring, Value value) {
        if (value.shape instanceof Polynomial known && known.ring == ring) {
            return known;
        }
        BigInteger constant = value.type.constant() == null ? null : ring.toInteger(value.type.constant());
        if (constant == null) {
            return new Polynomial(ring, Monomial.of(value));
        }
        return constant.signum() == 0 ? new Polynomial(ring) : new Polynomial(ring, Monomial.of(constant));
    }

    Ring ring() {
        return ring;
    }

    /** The number of terms. */
    public int size() {
        return terms.length;
    }

    /** The sum of all terms but one. */
    public Polynomial without(int term) {
        Monomial[] rest = Arrays.copyOf(terms, terms.length - 1);
        System.arraycopy(terms, term + 1, rest, term, rest.length - term);
        return new Polynomial(ring, rest);
    }

    public Polynomial plus(Polynomial other, boolean negated) {
        if (terms.length == 0 && !negated) {
            return other;
        }
        Monomial[] sum = Arrays.copyOf(terms, terms.length + other.terms.length);
        int size = terms.length;
        for (Monomial term : other.terms) {
            size = accumulate(sum, size, negated ? term.with(term.coefficient.negate()) : term);
        }
        return first(size, sum);
    }

    public Polynomial times(Polynomial other) {
        if (BigInteger.ONE.equals(asConstant())) {
            return other;
        }
        Monomial[] product = new Monomial[terms.length * other.terms.length];
        int size = 0;
        for (Monomial left : terms) {
            for (Monomial right : other.terms) {
                size = accumulate(product, size, left.times(right));
            }
        }
        return first(size, product);
    }

    private Polynomial first(int size, Monomial[] sum) {
        return new Polynomial(ring, size == sum.length ? sum : Arrays.copyOf(sum, size));
    }

    /** Adds a term to the first {@code size} of a sum, and returns their new number. */
    private int accumulate(Monomial[] sum, int size, Monomial term) {
        int at = 0;
        while (at < size && !sum[at].isLike(term)) {
            at++;
        }
        BigInteger total = at < size ? sum[at].coefficient.add(term.coefficient) : term.coefficient;
        total = total.bitLength() < Byte.SIZE ? total : requireNonNull(ring.toInteger(ring.toConstant(total)));
        if (total.signum() != 0) {
            sum[at] = term.with(total);
            return Math.max(size, at + 1);
        }
        if (at == size) {
            return size;
        }
        System.arraycopy(sum, at + 1, sum, at, size - at - 1);
        return size - 1;
    }

    /** This polynomial over other values, or null if the mapping has none for one of the factors. */
    @Nullable
    Polynomial substitute(Function<Value, @Nullable Value> mapping) {
        Polynomial sum = new Polynomial(ring);
        for (Monomial term : terms) {
            Polynomial product = new Polynomial(ring, Monomial.of(term.coefficient));
            for (Value factor : term.factors) {
                Value mapped = mapping.apply(factor);
                if (mapped == null) {
                    return null;
                }
                product = product.times(of(ring, mapped));
            }
            sum = sum.plus(product, false);
        }
        return sum;
    }

    /**
     * The type, from the factors' types alone. A class is shared by every term that equals it, so it must take no fact
     * from the term that it was first derived from.
     */
    Type type(Dialect dialect) {
        Type sum = null;
        for (Monomial term : terms) {
            BigInteger magnitude = term.coefficient.abs();
            Type product = magnitude.equals(BigInteger.ONE) ? null : dialect.typeOf(ring.toConstant(magnitude));
            for (Value factor : term.factors) {
                product = product == null ? factor.type : ring.multiply().result(List.of(product, factor.type));
            }
            product = product == null ? dialect.typeOf(ring.toConstant(magnitude)) : product;
            if (term.coefficient.signum() < 0) {
                Type minuend = sum == null ? dialect.typeOf(ring.toConstant(BigInteger.ZERO)) : sum;
                sum = ring.subtract().result(List.of(minuend, product));
            } else {
                sum = sum == null ? product : ring.add().result(List.of(sum, product));
            }
        }
        return requireNonNull(sum).withoutConstant();
    }

    /** The highest {@link Value#rank} of a factor. */
    int rank() {
        int rank = 0;
        for (Monomial term : terms) {
            for (Value factor : term.factors) {
                rank = Math.max(rank, factor.rank);
            }
        }
        return rank;
    }

    /** Whether the polynomial is small enough to keep. A larger one stays the operation that it was written as. */
    boolean isSmall() {
        for (Monomial term : terms) {
            if (term.factors.length > HIGHEST_DEGREE || term.coefficient.bitLength() > LONGEST_COEFFICIENT) {
                return false;
            }
        }
        return terms.length <= MOST_TERMS;
    }

    @Nullable
    BigInteger asConstant() {
        if (terms.length == 0) {
            return BigInteger.ZERO;
        }
        return terms.length == 1 && terms[0].factors.length == 0 ? terms[0].coefficient : null;
    }

    /** The one value that the polynomial consists of, or null if there is more to it. */
    @Nullable
    Value asFactor() {
        return terms.length == 1 && terms[0].factors.length == 1 && terms[0].coefficient.equals(BigInteger.ONE)
                ? terms[0].factors[0]
                : null;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Polynomial that) || terms.length != that.terms.length || !ring.equals(that.ring)) {
            return false;
        }
        for (Monomial term : terms) {
            if (!that.has(term)) {
                return false;
            }
        }
        return true;
    }

    private boolean has(Monomial wanted) {
        for (Monomial term : terms) {
            if (term.isLike(wanted)) {
                return term.coefficient.equals(wanted.coefficient);
            }
        }
        return false;
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (Monomial term : terms) {
            hash += term.key * (2 * term.coefficient.intValue() + 1);
        }
        return hash;
    }
}
