package dev.frugal.launcher.run;

import com.oracle.truffle.api.Truffle;

/** Tells whether Graal compiles in this JVM. */
public final class Jit {
    private Jit() {}

    public static boolean isAvailable() {
        return !Truffle.getRuntime().getName().equals("Interpreted");
    }
}
