package dev.frugal.truffle.hosting.build;

import dev.frugal.truffle.hosting.profile.Obstacle;
import dev.frugal.truffle.hosting.profile.Part;

/** A region cannot become a graph. The message completes a remark about it. */
public final class Unmappable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unmappable(String reason) {
        super(reason, null, false, false);
    }

    public static String escape(Part statement) {
        return Obstacle.cannotSee(statement.section()) + ", and a jump leaves that";
    }
}
