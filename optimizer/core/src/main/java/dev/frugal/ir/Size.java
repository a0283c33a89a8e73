package dev.frugal.ir;

/**
 * How a dialect's types tell the size of a big integer or a string.
 *
 * <p>The bound is a <em>level</em>, and each level is twice the one below. A kind has a bit for each level, and a type has those
 * up to its own, so that joins and guards treat sizes as they treat any kinds. A product and a concatenation fail when their
 * result is too large, so they are total only while it has a bound.
 *
 * <p>An integer also has a likely <em>width</em>, which decides only its price. Every big integer has the bits of the widths
 * among its kinds, and only their being likely means anything.
 *
 * @param levels eight bits of the kinds
 * @param lowestExponent the lowest level ends at two to this power, in bits or in UTF-16 units
 * @param widths three more bits; two if every big integer exceeds a {@link #WORD}, and none for strings
 */
public record Size(long levels, int lowestExponent, long widths) {
    /** The level of a value that may have any size. */
    public static final int UNBOUNDED = 7;

    /** The widths. Java multiplies and divides by one word of 32 bits in a single sweep. */
    public static final int WORD = 0;

    public static final int NARROW = 1;
    public static final int MIDDLING = 2;
    public static final int WIDE = 3;

    /** Halfway, on a logarithmic scale, between the sizes whose prices were measured. */
    private static final int WIDEST_NARROW = 448;

    private static final int WIDEST_MIDDLING = 2816;

    /** The highest level among the kinds, or -1 if they lack this one. A small integer lies below every level. */
    public int level(long kinds) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(Long.compress(kinds, levels));
    }

    /** This kind, up to a level. */
    public long upTo(int level) {
        return Long.expand((2L << Math.clamp(level, 0, UNBOUNDED)) - 1, levels) | widths;
    }

    /** This kind, up to the level that holds the given size. */
    public long holding(int size) {
        return upTo(Integer.SIZE - Integer.numberOfLeadingZeros(size >>> lowestExponent));
    }

    /** The largest size that the kinds admit, or -1 if they lack this one. */
    public int largest(long kinds) {
        int level = level(kinds);
        return level < 0 ? -1 : level == UNBOUNDED ? Integer.MAX_VALUE : (1 << (lowestExponent + level)) - 1;
    }

    /**
     * The level of a sum of integers. Adding those of a lower level 2^64 times adds 64 bits to the bound at most, so no
     * run can leave a level that way, and a counter or a running total keeps its bound. Adding equals can double.
     */
    public static int sum(int a, int b) {
        return a == b ? a + 1 : Math.max(a, b);
    }

    /** The level of a product or a concatenation. */
    public static int product(int a, int b) {
        return Math.max(a, b) + 1;
    }

    /** The likely width, or -1 if the type is not likely to be big. */
    public int width(Type type) {
        return type.expects(levels) ? narrowest() + Long.bitCount(type.likely() & widths) : -1;
    }

    /** The type, with its big integers likely to have the given width. */
    public Type expecting(Type type, int width) {
        long bits = type.expects(levels) ? Long.expand((1L << Math.max(width - narrowest(), 0)) - 1, widths) : 0;
        return type.withLikely((type.likely() & ~widths) | bits);
    }

    /** The type of a big integer with so many bits. */
    public Type typeOf(int bits) {
        int width = bits <= Integer.SIZE
                ? WORD
                : bits <= WIDEST_NARROW ? NARROW : bits <= WIDEST_MIDDLING ? MIDDLING : WIDE;
        return expecting(Type.of(holding(bits)), width);
    }

    private int narrowest() {
        return WIDE - Long.bitCount(widths);
    }
}
