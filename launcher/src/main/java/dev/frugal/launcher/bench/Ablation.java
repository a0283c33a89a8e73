package dev.frugal.launcher.bench;

/**
 * Which subject each is compared with.
 *
 * @param full the index of the full pipeline. Those after it lack one of its passes, and are compared with it. The others are
 *     compared with the first.
 */
public record Ablation(int full) {
    public static final Ablation NONE = new Ablation(Integer.MAX_VALUE);

    public boolean isAblated(int subject) {
        return subject > full;
    }

    public int reference(int subject) {
        return isAblated(subject) ? full : 0;
    }
}
