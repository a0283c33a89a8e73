package dev.frugal.launcher.profile;

import java.util.function.Consumer;
import org.graalvm.polyglot.Context;

/** Runs the program once more, silently and without passes. */
public interface Rerun {
    enum Ending {
        AS_BEFORE,
        STOPPED,
        OTHERWISE
    }

    /**
     * Returns whether it has ended with the status of the run that the user saw.
     *
     * @param started is given the context ahead of the program's start, and may cancel it from another thread
     */
    boolean run(Consumer<Context> started);
}
