package dev.frugal.truffle.hosting;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A place where optimized code hands back to the host's nodes.
 *
 * @param slots those that the state is written to
 * @param lesson learns from the value that was not expected; null if no guess was wrong
 */
record Point(
        Part part,
        Stage stage,
        List<Integer> slots,
        @Nullable Consumer<Object> lesson) {
    enum Stage {
        BEFORE,
        /** Before the part as well, but only because its store has declined. */
        DECLINED,
        AFTER,
        /** After the part has thrown a jump, which is its value. */
        JUMPED
    }
}
