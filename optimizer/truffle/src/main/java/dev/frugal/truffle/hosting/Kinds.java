package dev.frugal.truffle.hosting;

import java.util.Objects;

/** The kinds of value, as bits. A value keeps its kind for life. An adapter can {@link #declared declare} more of its own. */
public final class Kinds {
    /** A {@link Boolean}. */
    public static final long BOOLEAN = 1;

    /** An exact integer whose arithmetic takes a machine instruction. */
    public static final long SMALL = 1 << 1;

    /** Any other exact integer. Its bits tell sizes apart. */
    public static final long BIG = 0xFF << 8 | 7 << 24;

    /** A number that obeys no law. */
    public static final long FLOAT = 1 << 2;

    public static final long STRING = 0xFF << 16;

    /** Null and its like. */
    public static final long NOTHING = 1 << 3;

    public static final long ARRAY = 1 << 4;
    public static final long OBJECT = 1 << 5;
    public static final long FUNCTION = 1 << 6;

    /** All else, such as proxies and foreign values. */
    public static final long OTHER = 1 << 7;

    /** All that adapters may declare. */
    public static final long DECLARED = 0xFFFF_FFL << 32;

    public static final long INTEGER = SMALL | BIG;
    public static final long PRIMITIVE = BOOLEAN | INTEGER | FLOAT | STRING | NOTHING;
    public static final long REFERENCE = ARRAY | OBJECT | FUNCTION | DECLARED | OTHER;
    public static final long ANY = PRIMITIVE | REFERENCE;

    private Kinds() {}

    /** The kind of object whose name has this index in {@link Adapter#declaredKinds}. */
    public static long declared(int index) {
        return Long.lowestOneBit(DECLARED) << Objects.checkIndex(index, Long.bitCount(DECLARED));
    }
}
