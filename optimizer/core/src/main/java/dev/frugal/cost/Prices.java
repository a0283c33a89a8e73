package dev.frugal.cost;

import dev.frugal.ir.Size;
import dev.frugal.ir.Type;

/**
 * What operations cost in compiled code, with a long addition as 4 and a nanosecond as 12. The performance page has the
 * measurements. Those up to a division are too short to time singly, and are counted in instructions.
 */
public final class Prices {
    public static final int NEGATION = 3;
    public static final int SIMPLE = 4;
    public static final int FIELD = 6;
    public static final int MULTIPLY = 8;
    public static final int ELEMENT = 10;
    public static final int CALL = 10;
    public static final int DIVIDE = 30;
    public static final int WIDE_COMPARISON = 30;

    /** In a hash table. */
    public static final int LOOKUP = 90;

    /** From here on an operation is a call into a library, which Graal cannot see through and so never removes. */
    public static final int COSTLY = 100;

    public static final int ALLOCATION = 330;
    public static final int MATHS = 330;
    public static final int MEGAMORPHIC = 350;
    public static final int CONCATENATION = 500;

    /** These are for a builtin that goes through a text or a collection, formats or parses one, or consults a locale. */
    public static final int TEXT = 500;

    public static final int TRAVERSAL = 1000;
    public static final int FORMATTING = 5000;
    public static final int LOCALE = 100_000;

    /** These are for Java's big integers, from {@link Size#NARROW} up. */
    private static final int[] BIG_ADD = {400, 800, 6_600};

    private static final int[] BIG_BY_SMALL = {420, 820, 4_300};
    private static final int[] BIG_MULTIPLY = {900, 6_000, 300_000};
    private static final int[] BIG_OVER_SMALL = {850, 2_400, 18_000};
    private static final int[] BIG_DIVIDE = {3_600, 41_000, 990_000};

    /** The size of a power is not known from its operands', so these are for one of middling width. */
    public static final int POWER = at(BIG_MULTIPLY, Size.MIDDLING);

    public static final int NEXT_POWER = at(BIG_BY_SMALL, Size.MIDDLING);

    private Prices() {}

    /** This and the next two are 0 if neither operand is likely to be big. */
    public static int bigAdd(Size size, Type a, Type b) {
        return linear(BIG_ADD, size.width(a), size.width(b));
    }

    public static int bigMultiply(Size size, Type a, Type b) {
        return Math.max(
                linear(BIG_BY_SMALL, size.width(a), size.width(b)),
                quadratic(BIG_MULTIPLY, size.width(a), size.width(b)));
    }

    public static int bigDivide(Size size, Type a, Type b) {
        return Math.max(
                linear(BIG_OVER_SMALL, size.width(a), size.width(b)),
                quadratic(BIG_DIVIDE, size.width(a), size.width(b)));
    }

    private static int linear(int[] prices, int a, int b) {
        return Math.max(a, b) < 0 ? 0 : at(prices, Math.max(a, b));
    }

    private static int quadratic(int[] prices, int a, int b) {
        return Math.min(a, b) <= Size.WORD ? 0 : (int) Math.sqrt((double) at(prices, a) * at(prices, b));
    }

    private static int at(int[] prices, int width) {
        return prices[Math.max(width - Size.NARROW, 0)];
    }
}
