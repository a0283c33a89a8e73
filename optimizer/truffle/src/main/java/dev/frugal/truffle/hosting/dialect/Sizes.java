package dev.frugal.truffle.hosting.dialect;

import dev.frugal.ir.Size;
import dev.frugal.truffle.hosting.Kinds;

/** How a host's kinds tell the {@link Size} of integers and strings. */
public final class Sizes {
    public static final long WIDTHS = 7 << 24;
    public static final long BIG_LEVELS = Kinds.BIG & ~WIDTHS;

    /** Both have the same bounds, of which the last is 2^28. So an integer's digits are within its own level. */
    public static final Size INTEGERS = new Size(BIG_LEVELS, 22, WIDTHS);

    public static final Size STRINGS = new Size(Kinds.STRING, INTEGERS.lowestExponent(), 0);

    private Sizes() {}
}
