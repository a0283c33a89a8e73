package dev.frugal.launcher.profile;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what one run of a loop goes through: what it iterates over, or else what it reads at one position after another. */
final class Scan {
    private static final int MOST_CANDIDATES = 4;

    private static final class Cursor {
        final Object container;
        long position;
        long steps;

        Cursor(Object container, long position) {
            this.container = container;
            this.position = position;
        }
    }

    private final List<Cursor> cursors = new ArrayList<>(MOST_CANDIDATES);

    @Nullable
    Object iterable;

    void read(Object container, long position) {
        Cursor weakest = null;
        for (Cursor cursor : cursors) {
            if (cursor.container == container) {
                cursor.steps += Math.abs(position - cursor.position) == 1 ? 1 : 0;
                cursor.position = position;
                return;
            }
            weakest = weakest == null || cursor.steps <= weakest.steps ? cursor : weakest;
        }
        if (cursors.size() == MOST_CANDIDATES) {
            cursors.remove(weakest);
        }
        cursors.add(new Cursor(container, position));
    }

    private @Nullable Cursor longest() {
        Cursor longest = null;
        for (Cursor cursor : cursors) {
            longest = cursor.steps > (longest == null ? 0 : longest.steps) ? cursor : longest;
        }
        return longest;
    }

    @Nullable
    Object subject() {
        return iterable == null && longest() instanceof Cursor cursor ? cursor.container : iterable;
    }

    /** The positions that it has read, if it goes by those. */
    long steps() {
        return longest() instanceof Cursor cursor ? cursor.steps + 1 : 0;
    }
}
