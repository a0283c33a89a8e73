package dev.frugal.truffle.body;

/**
 * Decides when code that still reports what nobody watches is worth compiling again. A report costs tens of nanoseconds, and a
 * compilation up to a second. Threads may lose each other's counts, which only delays that.
 */
class StaleReports {
    private static final int BATCH = 2000;

    /** A batch that comes this quickly takes about half a percent of the time. */
    private static final long FREQUENT_NANOS = 20_000_000L;

    /** A rare report may still hinder Graal in the loop around it, so it goes once a compilation is little beside the run. */
    private static final long LONGEST_NANOS = 60_000_000_000L;

    private long count;
    private long firstAt;
    private long batchAt;

    /** Notes a report, and says whether to compile again. */
    boolean add() {
        if (count == 0) {
            firstAt = nanoTime();
            batchAt = firstAt;
        }
        if (++count % BATCH != 0) {
            return false;
        }
        long now = nanoTime();
        boolean frequent = now - batchAt < FREQUENT_NANOS;
        batchAt = now;
        return frequent || now - firstAt > LONGEST_NANOS;
    }

    void clear() {
        count = 0;
    }

    long nanoTime() {
        return System.nanoTime();
    }
}
