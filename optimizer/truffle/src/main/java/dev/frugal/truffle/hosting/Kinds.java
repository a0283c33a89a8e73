package dev.frugal.truffle.hosting;

/** The kinds of value, as bits. A value keeps its kind for life. */
public final class Kinds {
    /** A {@link Boolean}. */
    public static final long BOOLEAN = 1;

    /** An exact integer whose arithmetic takes a machine instruction. */
    public static final long SMALL = 1 << 1;

    /** Any other exact integer. */
    public static final long BIG = Sizes.BIG_LEVELS | Sizes.WIDTHS;

    /** A number that obeys no law. If an {@link Integer} is one, it may be exchanged for the equal {@link Double}. */
    public static final long FLOAT = 1 << 2;

    public static final long STRING = Sizes.STRING_LEVELS;

    /** Null and its like. */
    public static final long NOTHING = 1 << 3;

    public static final long ARRAY = 1 << 4;
    public static final long OBJECT = 1 << 5;
    public static final long FUNCTION = 1 << 6;

    /** All else, such as proxies and foreign values. */
    public static final long OTHER = 1 << 7;

    public static final long INTEGER = SMALL | BIG;
    public static final long PRIMITIVE = BOOLEAN | INTEGER | FLOAT | STRING | NOTHING;
    public static final long ANY = PRIMITIVE | ARRAY | OBJECT | FUNCTION | OTHER;

    static final long DECLINED = 1 << 27;
    static final long UNSET = 1 << 28;

    private Kinds() {}
}
