package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import java.util.Arrays;

/** The arrays that calls pass their arguments in. */
public final class Arguments {
    private Arguments() {}

    /** Empties one that has been copied. The JVM's interpreter keeps it for as long as the call takes, and Graal does not. */
    public static void abandon(Object[] arguments) {
        if (CompilerDirectives.inInterpreter()) {
            Arrays.fill(arguments, Null.INSTANCE);
        }
    }
}
