package dev.frugal.truffle.hosting.tiering;

/** The timer's ticks in one region since it last began to profile, and what is due by them. */
final class Heat {
    private static final int HOT = 3;

    /** A hook that has had no entry for so long is missing from compiled code, which is then worth invalidating. */
    private static final int OVERDUE = 10;

    /** So many in the last tier make it worth invalidating that, to profile what it may have inlined. */
    private static final int FIRST_LOOK_WITHIN = 24;

    /** An unprofitable region is looked at for new kinds of value once in so many. */
    private static final int PER_LOOK = 8;

    private int ticks;
    private boolean isWaitWaived;

    /** Threads may race on these. */
    private int ticksInLastTier;

    private int nextLookWithin = FIRST_LOOK_WITHIN;

    void tick() {
        ticks++;
    }

    /** Returns whether a look at the code that Graal may have inlined is due. */
    boolean tickInLastTier() {
        if (++ticksInLastTier != nextLookWithin) {
            return false;
        }
        nextLookWithin *= PER_LOOK;
        return true;
    }

    void restart() {
        ticks = 0;
        isWaitWaived = false;
    }

    int ticks() {
        return ticks;
    }

    boolean isHot() {
        return ticks >= HOT && StartUp.isOver();
    }

    /** Whether further ticks are likely to change the region's code. */
    boolean isRising() {
        return ticks <= OVERDUE || !StartUp.isOver();
    }

    boolean awaitsFirstLookWithin() {
        return ticksInLastTier < FIRST_LOOK_WITHIN;
    }

    boolean hasTimeForTerms() {
        return ticks <= OVERDUE + HOT;
    }

    boolean isOverdue() {
        return ticks >= OVERDUE;
    }

    /** Whether the region is worth invalidating along with one that is overdue. */
    boolean hasWaited() {
        return ticks >= HOT || isWaitWaived;
    }

    /** For a region whose ticks may all go to code that has inlined it. */
    void waiveWait() {
        isWaitWaived = true;
    }

    /** A running loop is asked to fetch its hook just after it has got hot, and again with each invalidation's worth of ticks. */
    boolean isRefetchDue() {
        return ticks % OVERDUE <= 1;
    }

    boolean isLookDue() {
        return ticks % PER_LOOK == 0;
    }
}
