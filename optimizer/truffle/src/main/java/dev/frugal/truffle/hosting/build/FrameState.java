package dev.frugal.truffle.hosting.build;

import dev.frugal.truffle.hosting.profile.Part;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A place where optimized code can deoptimize: the host's nodes go on from there.
 *
 * @param slots those that the guard's state is written to
 * @param onFailure adds the value that was not expected to the profile; null if no speculation can fail here
 */
public record FrameState(
        Part part,
        Stage stage,
        List<Integer> slots,
        @Nullable Consumer<Object> onFailure) {
    public enum Stage {
        BEFORE,
        /** Before the part as well, but only because its store has bailed out. */
        BAILED_OUT,
        AFTER,
        /** After the part has thrown a jump or an error, which is its value. */
        THROWN
    }

    /** One for which the frame is up to date. */
    public FrameState(Part part, Stage stage) {
        this(part, stage, List.of(), null);
    }
}
