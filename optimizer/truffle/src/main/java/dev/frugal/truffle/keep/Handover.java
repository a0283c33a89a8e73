package dev.frugal.truffle.keep;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.jspecify.annotations.Nullable;

/**
 * Passes a value to code that Truffle compiles in flight, beside its arguments, which have to stay the function's own. It is a
 * stack, since a safepoint may run guest code between the giving and the taking.
 */
public record Handover(Object value, @Nullable Handover below) {
    private static final ThreadLocal<@Nullable Handover> TOP = new ThreadLocal<>();

    @TruffleBoundary
    public static void give(Object value) {
        TOP.set(new Handover(value, TOP.get()));
    }

    @TruffleBoundary
    public static Object take() {
        Handover top = requireNonNull(TOP.get());
        TOP.set(top.below);
        return top.value;
    }
}
