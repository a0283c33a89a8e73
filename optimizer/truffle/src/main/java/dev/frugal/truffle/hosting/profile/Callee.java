package dev.frugal.truffle.hosting.profile;

/** A function of which optimized code may run a copy, for as long as it seems to change nothing outside itself. */
public final class Callee {
    public final Object code;
    public final Outline outline;
    private volatile boolean isRejected;

    public Callee(Object code, Outline outline) {
        this.code = code;
        this.outline = outline;
    }

    public Part body() {
        return outline.body;
    }

    /** From now on the host makes its calls. */
    public void reject() {
        isRejected = true;
    }

    boolean isRejected() {
        return isRejected;
    }
}
