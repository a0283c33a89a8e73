package dev.frugal.truffle.hosting;

/**
 * Keeps the pack from working near the end of a program's stack. It may be the first to use a class there, and a class whose
 * initializer has overflowed is lost to the whole JVM.
 */
final class StackRoom {
    /** At least 64 KB, however the JVM has compiled them. */
    private static final int FRAMES = 4000;

    private StackRoom() {}

    static boolean isAmple() {
        try {
            return descend(FRAMES) == FRAMES;
        } catch (StackOverflowError tooDeep) {
            return false;
        }
    }

    private static int descend(int frames) {
        return frames == 0 ? 0 : 1 + descend(frames - 1);
    }
}
