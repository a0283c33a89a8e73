package dev.frugal.lang.dialect;

import dev.frugal.ir.Effects;

/**
 * How large an integer or a string can be. A product and a concatenation fail when their result is too large, so they
 * are total only where the types bound it.
 *
 * <p>The bound is a level, and each level is twice the one below. A kind has a bit for each level, and a type has
 * those up to its own, so that joins and guards treat sizes as they treat any kinds.
 */
public enum Size {
    /** In bits. The highest bound is half of {@link Numbers#MOST_BITS}, which leaves room for {@link #sum}. */
    OF_INTEGER(Kinds.BIG, 17),
    /** In UTF-16 units. The lowest bound holds the digits of any integer that has a bound. */
    OF_STRING(Kinds.STRING, 22);

    /** The level of a value that may have any size. */
    static final int UNBOUNDED = 7;

    /** The level up to which a text may be put together ahead of its time: 16 MiB. */
    private static final int LONGEST_READ_EARLY = 1;

    private final long kind;
    private final long widths;
    private final int lowestExponent;

    Size(long kind, int lowestExponent) {
        this.kind = kind & ~Width.BITS;
        widths = kind & Width.BITS;
        this.lowestExponent = lowestExponent;
    }

    /** The highest level among the kinds, or -1 if they lack this one. A small integer lies below every level. */
    int level(long kinds) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(Long.compress(kinds, kind));
    }

    /** This kind, up to a level. */
    long upTo(int level) {
        return Long.expand((2L << Math.clamp(level, 0, UNBOUNDED)) - 1, kind) | widths;
    }

    /** This kind, up to the level that holds the given size. */
    public long holding(int size) {
        return upTo(Integer.SIZE - Integer.numberOfLeadingZeros(size >>> lowestExponent));
    }

    /** The largest size that the kinds admit. */
    public int largest(long kinds) {
        int level = level(kinds);
        return level < 0 ? -1 : level == UNBOUNDED ? Integer.MAX_VALUE : (1 << (lowestExponent + level)) - 1;
    }

    /** What follows the kind's name in a type's text: the bound, if there is one. */
    String suffix(long kinds) {
        return level(kinds) == UNBOUNDED ? "" : "(2^" + (lowestExponent + level(kinds)) + ")";
    }

    /**
     * The level of a sum of integers. Adding those of a lower level 2^64 times adds 64 bits to the bound at most, so no
     * run can leave a level that way, and a counter or a running total keeps its bound. Adding equals can double.
     */
    static int sum(int a, int b) {
        return a == b ? a + 1 : Math.max(a, b);
    }

    /** The level of a product or a concatenation. */
    static int product(int a, int b) {
        return Math.max(a, b) + 1;
    }

    /** The level of the text that a value of these kinds turns into. */
    static int ofText(long kinds) {
        boolean bounded = (kinds & ~(Kinds.NULL | Kinds.BOOLEAN | Kinds.NUMBER | Kinds.STRING)) == 0
                && OF_INTEGER.level(kinds) < UNBOUNDED;
        return bounded ? Math.max(0, OF_STRING.level(kinds)) : UNBOUNDED;
    }

    /**
     * What it takes to read a text of this level. A concatenation is only put together then, and an array's text holds a shared
     * part many times. So it can exhaust the heap, which ends the program: no handler gets that.
     */
    static Effects reading(int level) {
        return level <= LONGEST_READ_EARLY ? Effects.PURE : Effects.LOOPS;
    }
}
