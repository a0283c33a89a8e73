package dev.frugal.js.fastpath;

/** What operations cost in compiled code, on the scale of the performance page's cost table. */
public final class Prices {
    public static final int FIELD = 6;
    public static final int MULTIPLY = 8;
    public static final int ELEMENT = 10;
    public static final int DIVIDE = 30;
    public static final int LOOKUP = 90;
    public static final int ALLOCATION = 330;
    public static final int MATHS = 330;
    public static final int TEXT = 500;
    public static final int TRAVERSAL = 1000;
    public static final int FORMATTING = 5000;
    public static final int LOCALE = 100_000;

    private Prices() {}
}
