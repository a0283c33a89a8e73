package dev.frugal.js;

/** What operations cost in compiled code, on the scale of the performance page's cost table. */
final class Prices {
    static final int FIELD = 6;
    static final int MULTIPLY = 8;
    static final int ELEMENT = 10;
    static final int DIVIDE = 30;
    static final int ALLOCATION = 330;
    static final int MATHS = 330;
    static final int TEXT = 500;
    static final int TRAVERSAL = 1000;

    private Prices() {}
}
