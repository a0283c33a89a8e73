package dev.frugal.lang.dialect;

import dev.frugal.ir.Closure;
import dev.frugal.ir.Size;
import dev.frugal.ir.Type;
import java.util.List;

/** The kinds of value, and the abstract heaps, as the bits that the optimizer works with. */
public final class Kinds {
    public static final long NULL = 1;
    public static final long BOOLEAN = 1 << 1;
    /** An integer that fits in a long. */
    public static final long SMALL = 1 << 2;

    /** The bits that tell the widths of big integers apart. */
    static final long WIDTHS = 3L << 24;

    /** Any other integer. The higher bits are the levels of its {@link Size}, as they are for a string, and its width. */
    public static final long BIG = 1 << 3 | 0x7F << 10 | WIDTHS;

    public static final long DOUBLE = 1 << 4;
    public static final long STRING = 1 << 5 | 0x7F << 17;
    public static final long FUNCTION = 1 << 6;
    public static final long OBJECT = 1 << 7;
    public static final long ARRAY = 1 << 8;
    public static final long TYPE = 1 << 9;

    /** No operation yields this kind alone. Only a value of which nothing is known may have it. */
    public static final long FOREIGN = 1L << 59;

    public static final long CALLABLE = FUNCTION | Closure.KIND;
    public static final long INTEGER = SMALL | BIG;
    public static final long NUMBER = INTEGER | DOUBLE;

    /** The tag of an integer that is not zero: what makes a division total. */
    public static final String NONZERO = "nonzero";

    /** The heaps of all fields. Each name hashes to one of them. */
    public static final long FIELDS = (1L << 48) - 1;

    /** The heap of the fields whose names could be integers. */
    private static final long NUMBERED = 1L << 47;

    public static final long ELEMENTS = 1L << 48;
    public static final long LENGTHS = 1L << 49;

    static final List<String> NAMES =
            List.of("null", "boolean", "small", "big", "double", "string", "function", "object", "array", "type");

    private Kinds() {}

    public static long heapOf(String field) {
        boolean numeral = !field.isEmpty() && (field.charAt(0) == '-' || Character.isDigit(field.charAt(0)));
        return numeral ? NUMBERED : 1L << Math.floorMod(field.hashCode(), Long.numberOfTrailingZeros(NUMBERED));
    }

    /** The fields that a computed key may name. */
    static long heapsOfKey(Type key) {
        return key.constant() instanceof String name ? heapOf(name) : key.is(INTEGER) ? NUMBERED : FIELDS;
    }

    /** An integer up to a level of {@link Size}. It is expected to be small unless one of the operands is not. */
    static Type integerFrom(List<Type> args, int level) {
        Type integer = Type.of(integers(level));
        int width = -1;
        for (Type arg : args) {
            width = Math.max(width, Sizes.INTEGERS.width(arg));
        }
        return width < 0 ? integer.withLikely(SMALL) : Sizes.INTEGERS.expecting(integer, width);
    }

    /** The integers up to a level of {@link Size}. */
    static long integers(int level) {
        return SMALL | Sizes.INTEGERS.upTo(level);
    }

    /** The level of {@link Size} that a type's integers reach. */
    static int level(Type type) {
        return Sizes.INTEGERS.level(type.kinds());
    }
}
