package dev.frugal.truffle.hosting.tiering;

/**
 * Keeps the pack from working near the end of a program's stack. It may be the first to use a class there, and a class whose
 * initializer has overflowed is lost to the whole JVM.
 */
final class StackRoom {
    /** At least 64 KB, however the JVM has compiled them. */
    private static final int FRAMES = 1000;

    private StackRoom() {}

    static boolean isAmple() {
        try {
            return descend(FRAMES, 1, 2, 3, 4, 5, 6, 7) != Long.MIN_VALUE;
        } catch (StackOverflowError tooDeep) {
            return false;
        }
    }

    /** The values are needed after the call, which makes a frame large. A few large frames take less time than many small ones. */
    private static long descend(int frames, long a, long b, long c, long d, long e, long f, long g) {
        return frames == 0 ? 0 : ((((((descend(frames - 1, b, c, d, e, f, g, a) + a) ^ b) + c) ^ d) + e) ^ f) + g;
    }
}
