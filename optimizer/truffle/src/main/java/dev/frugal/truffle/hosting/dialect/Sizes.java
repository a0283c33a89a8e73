package dev.frugal.truffle.hosting.dialect;

import dev.frugal.ir.Type;
import dev.frugal.truffle.hosting.Kinds;

/**
 * How large integers and strings are. A kind has a bit for each <em>level</em>, which is twice the one below, and a type has
 * those up to its own. While a result has a bound, its operation cannot meet a limit. An integer's likely <em>width</em> decides
 * only its price.
 */
public final class Sizes {
    public static final long BIG_LEVELS = Kinds.BIG & ~(7 << 24);
    public static final long STRING_LEVELS = Kinds.STRING;
    public static final long WIDTHS = Kinds.BIG & ~BIG_LEVELS;
    static final int UNBOUNDED = 7;

    /** The widths. */
    private static final int WORD = 0;

    static final int NARROW = 1;
    static final int MIDDLING = 2;
    static final int WIDE = 3;

    /** Level 0 ends at 2^22 bits or units, and so the last bound is 2^28. An integer's digits are within its own level. */
    private static final int LOWEST_EXPONENT = 22;

    private static final int WIDEST_NARROW = 448;
    private static final int WIDEST_MIDDLING = 2816;

    private Sizes() {}

    /** The highest level among the kinds, or -1 if they have none of these. */
    static int level(long kinds, long levels) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(Long.compress(kinds, levels));
    }

    static long upTo(int level, long levels) {
        return Long.expand((2L << Math.clamp(level, 0, UNBOUNDED)) - 1, levels);
    }

    static long holding(int size, long levels) {
        return upTo(Integer.SIZE - Integer.numberOfLeadingZeros(size >>> LOWEST_EXPONENT), levels);
    }

    /** The largest size that the kinds admit. */
    public static int largest(long kinds, long levels) {
        int level = level(kinds, levels);
        return level == UNBOUNDED ? Integer.MAX_VALUE : (1 << (LOWEST_EXPONENT + level)) - 1;
    }

    static Type ofBig(int bits) {
        return widened(
                Type.of(holding(bits, BIG_LEVELS) | WIDTHS),
                bits <= Integer.SIZE
                        ? WORD
                        : bits <= WIDEST_NARROW ? NARROW : bits <= WIDEST_MIDDLING ? MIDDLING : WIDE);
    }

    /** It is -1 if the type is not likely to be big. */
    static int width(Type type) {
        return type.expects(BIG_LEVELS) ? Long.bitCount(type.likely() & WIDTHS) : -1;
    }

    /** Java multiplies and divides by one word of 32 bits in a single sweep. */
    static boolean exceedsWord(Type type) {
        return width(type) > WORD;
    }

    static Type widened(Type type, int width) {
        long bits = width < 0 || !type.expects(BIG_LEVELS) ? 0 : Long.expand((1L << width) - 1, WIDTHS);
        return type.withLikely((type.likely() & ~WIDTHS) | bits);
    }
}
