package dev.frugal.truffle.hosting.tiering;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;

/**
 * Keeps the pack from working near the end of a program's stack. It may be the first to use a class there, and a class whose
 * initializer has overflowed is lost to the whole JVM.
 */
final class StackRoom {
    /** At least 64 KB, however the JVM has compiled them. */
    private static final int FRAMES = 1000;

    /** At least 8 KB. Compiled code loads no class and specializes no node. */
    private static final int FRAMES_BELOW_COMPILED_CODE = 128;

    private StackRoom() {}

    static boolean isAmple() {
        return holds(FRAMES);
    }

    /** Whether optimized code can run here, and deoptimize. */
    static boolean holdsReplacement() {
        return holds(CompilerDirectives.inInterpreter() ? FRAMES : FRAMES_BELOW_COMPILED_CODE);
    }

    @TruffleBoundary
    private static boolean holds(int frames) {
        try {
            return descend(frames, 1, 2, 3, 4, 5, 6, 7) != Long.MIN_VALUE;
        } catch (StackOverflowError tooDeep) {
            return false;
        }
    }

    /** The values are needed after the call, which makes a frame large. A few large frames take less time than many small ones. */
    private static long descend(int frames, long a, long b, long c, long d, long e, long f, long g) {
        return frames == 0 ? 0 : ((((((descend(frames - 1, b, c, d, e, f, g, a) + a) ^ b) + c) ^ d) + e) ^ f) + g;
    }
}
