package dev.frugal.truffle.memo;

import com.oracle.truffle.api.nodes.ExplodeLoop;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.Recording;
import org.jspecify.annotations.Nullable;

/** The results that one {@link MemoSite} keeps for one thread. Each key has two places, and a third takes the older one's. */
final class MemoTable {
    private static final int FIRST_SIZE = 16;
    static final int LARGEST_SIZE = 4096;

    static final class Entry {
        private final Object[] key;
        private final Keeper.Template result;
        final Recording recording;
        final int worth;
        private final int levels;
        private int hash;

        /** The one copy for all uses that only read it. */
        private @Nullable Object lent;

        Entry(Object[] key, Recording recording, Keeper.Template result, int worth) {
            this.key = key;
            this.recording = recording;
            this.result = result;
            this.worth = worth;
            levels = result.levels();
        }

        /** The result for this very key, if it has been lent before and can be again. It is partially evaluated. */
        @Nullable
        Object lentFor(Object[] wanted, int borrowedLevels) {
            return levels <= borrowedLevels && isIdentical(key, wanted) ? lent : null;
        }

        Object resultFor(int borrowedLevels, @Nullable Recording around) {
            if (levels > borrowedLevels) {
                return result.make(around);
            }
            lent = lent != null ? lent : result.make(null);
            return lent;
        }
    }

    private final Keeper keeper;
    private @Nullable Entry[] entries = new Entry[FIRST_SIZE];
    private @Nullable Entry latest;
    private int added;

    /** The positions in which keys have differed, as bits. Only those are hashed: most of a key is functions that stay the same. */
    private long varying;

    MemoTable(Keeper keeper) {
        this.keeper = keeper;
    }

    /** The entry that was added or found last. */
    @Nullable
    Entry latest() {
        return latest;
    }

    @Nullable
    Entry find(Object[] key) {
        if (latest != null && isIdentical(latest.key, key)) {
            return latest;
        }
        int hash = hash(key);
        int slot = hash & (entries.length - 1);
        Entry found = fits(entries[slot], hash, key)
                ? entries[slot]
                : fits(entries[slot ^ 1], hash, key) ? entries[slot ^ 1] : null;
        latest = found != null ? found : latest;
        return found;
    }

    void add(Entry entry) {
        long differing = latest == null ? 0 : newlyVarying(latest.key, entry.key);
        boolean grows = ++added > entries.length / 4 && entries.length < LARGEST_SIZE;
        if (grows || differing != 0) {
            varying |= differing;
            @Nullable Entry[] earlier = entries;
            entries = new Entry[(grows ? 4 : 1) * earlier.length];
            for (Entry each : earlier) {
                if (each != null) {
                    place(each);
                }
            }
        }
        place(entry);
        latest = entry;
    }

    private long newlyVarying(Object[] key, Object[] other) {
        long found = 0;
        for (int k = 0; k < key.length; k++) {
            found |= varies(k) || key[k] == other[k] || keeper.isSame(key[k], other[k]) ? 0 : 1L << k;
        }
        return found;
    }

    /** Positions that lie 64 apart share a bit. */
    private boolean varies(int position) {
        return (varying & (1L << position)) != 0;
    }

    private void place(Entry entry) {
        entry.hash = hash(entry.key);
        int slot = entry.hash & (entries.length - 1);
        if (entries[slot] instanceof Entry other && other.hash != entry.hash) {
            entries[slot ^ 1] = other;
        }
        entries[slot] = entry;
    }

    @ExplodeLoop
    private static boolean isIdentical(Object[] key, Object[] wanted) {
        boolean isIdentical = true;
        for (int k = 0; k < wanted.length; k++) {
            isIdentical &= key[k] == wanted[k];
        }
        return isIdentical;
    }

    private boolean fits(@Nullable Entry entry, int hash, Object[] key) {
        if (entry == null || entry.hash != hash) {
            return false;
        }
        for (int k = 0; k < key.length; k++) {
            if (entry.key[k] != key[k]) {
                if (!keeper.isSame(entry.key[k], key[k])) {
                    return false;
                }
                // The next use is likely to bring this very instance.
                entry.key[k] = key[k];
            }
        }
        return true;
    }

    private int hash(Object[] key) {
        long hash = 0;
        for (int k = 0; k < key.length; k++) {
            hash = varies(k) ? 31 * hash + keeper.hash(key[k]) : hash;
        }
        return Index.spread(hash);
    }
}
