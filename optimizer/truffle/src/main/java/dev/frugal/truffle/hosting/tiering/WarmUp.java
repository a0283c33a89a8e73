package dev.frugal.truffle.hosting.tiering;

import dev.frugal.truffle.memo.Accounts;
import java.util.concurrent.TimeUnit;

/**
 * The entries that a new replacement gets in the interpreter, whatever the root's heat. Otherwise Graal would compile nodes that
 * have yet to run, again and again, and then give up on the function. Tables get longer, to show a gain that needs no {@link Trial}.
 */
final class WarmUp {
    private static final int LEAST_ENTRIES = 4;

    /** A table that pays within so few entries saves far more in each than its own code can cost. */
    private static final int MOST_ENTRIES = 512;

    private static final long MOST_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Accounts accounts;
    private final boolean awaitsTables;
    private final long start = System.nanoTime();
    private int entries;

    WarmUp(Accounts accounts, boolean awaitsTables) {
        this.accounts = accounts;
        this.awaitsTables = awaitsTables;
    }

    /** Counts an entry, and returns whether that is the last. */
    boolean endsWithEntry() {
        return ++entries >= LEAST_ENTRIES
                && (!awaitsTables
                        || !accounts.hasOpenTable()
                        || hasShownGain()
                        || entries >= MOST_ENTRIES
                        || System.nanoTime() - start > MOST_NANOS);
    }

    boolean hasShownGain() {
        return awaitsTables && accounts.hasClearGain();
    }
}
