package dev.frugal.lang.dialect;

import dev.frugal.ir.Effects;
import dev.frugal.ir.Size;
import dev.frugal.ir.Type;

/** How this dialect's kinds tell the {@link Size} of integers and strings. */
public final class Sizes {
    /** The highest bound is half of {@link Numbers#MOST_BITS}, which leaves room for a {@link Size#sum}. */
    public static final Size INTEGERS = new Size(Kinds.BIG & ~Kinds.WIDTHS, 17, Kinds.WIDTHS);

    /** The lowest bound holds the digits of any integer that has a bound. */
    public static final Size STRINGS = new Size(Kinds.STRING, 22, 0);

    /** The level up to which a text may be put together ahead of its time: 16 MiB. */
    private static final int LONGEST_READ_EARLY = 1;

    private Sizes() {}

    /** The type of a big integer, which is never zero. */
    public static Type ofBig(int bits) {
        return INTEGERS.typeOf(bits).withTag(Kinds.NONZERO);
    }

    /** What follows a kind's name in a type's text: the bound, if there is one. */
    static String suffix(Size size, long kinds) {
        return size.level(kinds) == Size.UNBOUNDED ? "" : "(2^" + (size.lowestExponent() + size.level(kinds)) + ")";
    }

    /** The level of the text that a value of these kinds turns into. */
    static int ofText(long kinds) {
        boolean bounded = (kinds & ~(Kinds.NULL | Kinds.BOOLEAN | Kinds.NUMBER | Kinds.STRING)) == 0
                && INTEGERS.level(kinds) < Size.UNBOUNDED;
        return bounded ? Math.max(0, STRINGS.level(kinds)) : Size.UNBOUNDED;
    }

    /**
     * What it takes to read a text of this level. A concatenation is only put together then, and an array's text holds a shared
     * part many times. So it can exhaust the heap, which ends the program: no handler gets that.
     */
    static Effects reading(int level) {
        return level <= LONGEST_READ_EARLY ? Effects.PURE : Effects.LOOPS;
    }
}
