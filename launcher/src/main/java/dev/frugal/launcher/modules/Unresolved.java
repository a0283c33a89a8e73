package dev.frugal.launcher.modules;

/** A module that cannot be had. The program gets it as an {@code Error}, and may catch that. */
final class Unresolved extends Exception {
    private static final long serialVersionUID = 1L;

    Unresolved(String message) {
        super(message, null, false, false);
    }
}
