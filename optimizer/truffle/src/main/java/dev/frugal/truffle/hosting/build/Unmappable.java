package dev.frugal.truffle.hosting.build;

/** A region cannot become a graph. The message completes a remark about it. */
public final class Unmappable extends RuntimeException {
    public static final String OPAQUE = "the adapter cannot map it";
    public static final String ESCAPE = "it jumps out of a statement that the adapter cannot map";

    public static final String IMPURE = "it may change something outside itself";

    private static final long serialVersionUID = 1L;

    Unmappable(String reason) {
        super(reason, null, false, false);
    }
}
