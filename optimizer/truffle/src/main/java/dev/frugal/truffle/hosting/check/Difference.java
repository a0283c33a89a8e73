package dev.frugal.truffle.hosting.check;

/** What a check has found. It is no guest error, so no handler of the program's catches it. */
public final class Difference extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Difference(String place, String finding) {
        super(place + ": check: " + finding);
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // An embedder gets this as the message of its exception.
    public String toString() {
        return String.valueOf(getMessage());
    }
}
