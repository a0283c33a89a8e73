package dev.frugal.truffle.memo;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.ValueNode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the results of a {@link Memo} in a small table, for as long as that saves more than it costs. Costs are counted in
 * lookups, and threads may race on the counts.
 */
final class MemoSite {
    private static final int FIRST_SIZE = 16;
    private static final int LARGEST_SIZE = 4096;

    /** It is enough to fill the table. */
    private static final int STAKE = 2 * LARGEST_SIZE;

    /** The site saves up so many times its stake, and that lasts for at least so many computations. */
    private static final int SAVINGS = 4;

    /** Recording so many reads costs a lookup, as does checking so many proofs. */
    private static final int READS_PER_LOOKUP = 8;

    private static final int COST_OF_A_REFUSAL = 16;

    private static final class Entry {
        final Object[] key;
        final int hash;
        final Recording recording;
        final Keeper.Template result;
        final int worth;

        /** The one copy for all uses that only read it. */
        @Nullable
        Object lent;

        Entry(Object[] key, int hash, Recording recording, Keeper.Template result, int worth) {
            this.key = key;
            this.hash = hash;
            this.recording = recording;
            this.result = result;
            this.worth = worth;
        }

        Object resultFor(int borrowedLevels, @Nullable Recording around) {
            if (result.levels() > borrowedLevels) {
                return result.make(around);
            }
            lent = lent != null ? lent : result.make(null);
            return lent;
        }
    }

    /** Each key has two places. */
    private static final class Table {
        @Nullable
        Entry[] entries = new Entry[FIRST_SIZE];

        @Nullable
        Entry latest;

        int added;

        void add(Entry entry) {
            if (++added > entries.length / 4 && entries.length < LARGEST_SIZE) {
                @Nullable Entry[] earlier = entries;
                entries = new Entry[4 * earlier.length];
                for (Entry each : earlier) {
                    if (each != null) {
                        place(each);
                    }
                }
            }
            place(entry);
            latest = entry;
        }

        private void place(Entry entry) {
            int slot = entry.hash & (entries.length - 1);
            if (entries[slot] instanceof Entry other && other.hash != entry.hash) {
                entries[slot ^ 1] = other;
            }
            entries[slot] = entry;
        }
    }

    private final Keeper keeper;
    private final Stash<Table> tables;
    final Accounts.Account account;
    private @Nullable CallTarget body;
    private @Nullable CallTarget unrecordedBody;

    MemoSite(Tables.Client client, Accounts accounts) {
        account = accounts.open(STAKE, SAVINGS);
        keeper = client.keeper();
        tables = new Stash<>(client, Table::new);
    }

    /** A body that calls itself finds its site before that has it. */
    void give(CallTarget recorded, CallTarget unrecorded) {
        body = recorded;
        unrecordedBody = unrecorded;
    }

    /** @param isRecorded whether the last operand is the recording of a computation around this one */
    ValueNode node(ValueNode[] operands, boolean isRecorded, int borrowedLevels) {
        return new Use(this, operands, isRecorded, borrowedLevels);
    }

    private static final class Use extends ValueNode {
        private final MemoSite site;
        private final int borrowedLevels;

        @Children
        private final ValueNode[] operands;

        @Child
        private @Nullable ValueNode around;

        Use(MemoSite site, ValueNode[] operands, boolean isRecorded, int borrowedLevels) {
            this.site = site;
            this.borrowedLevels = borrowedLevels;
            this.operands = Arrays.copyOf(operands, operands.length - (isRecorded ? 1 : 0));
            around = isRecorded ? operands[operands.length - 1] : null;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return site.resultFor(
                    executeAll(frame, operands),
                    site.keeper.owner(this),
                    borrowedLevels,
                    around == null ? null : (Recording) around.execute(frame));
        }
    }

    @TruffleBoundary(transferToInterpreterOnException = false)
    private Object resultFor(Object[] key, Object owner, int borrowedLevels, @Nullable Recording around) {
        if (account.isClosed()) {
            return around == null ? requireNonNull(unrecordedBody).call(key) : record(key, around);
        }
        return recall(key, tables.of(owner), borrowedLevels, around) instanceof Object kept
                ? kept
                : compute(key, owner, around);
    }

    /** For code that computes its results itself, and hands them to {@link #retain}. */
    @Nullable
    Object recall(Object[] key, Object owner) {
        return recall(key, tables.of(owner), 0, null);
    }

    /** The worth of the entry that was found last. */
    int latestWorth(Object owner) {
        return tables.of(owner).latest instanceof Entry entry ? entry.worth : 0;
    }

    void retain(Object[] key, Object owner, Recording recording, Keeper.Template result, int worth) {
        tables.of(owner).add(new Entry(key, hash(key), recording, result, Math.min(worth, STAKE)));
    }

    private @Nullable Object recall(Object[] key, Table table, int borrowedLevels, @Nullable Recording around) {
        Entry entry = table.latest;
        if (entry == null || !isIdentical(entry.key, key)) {
            int slot = hash(key) & (table.entries.length - 1);
            entry = fits(table.entries[slot], key)
                    ? table.entries[slot]
                    : fits(table.entries[slot ^ 1], key) ? table.entries[slot ^ 1] : null;
        }
        if (entry == null || !account.accepts(entry.recording)) {
            return null;
        }
        table.latest = entry;
        account.earn(entry.worth - entry.recording.size() / READS_PER_LOOKUP);
        if (entry.recording.replay() instanceof Runnable trace) {
            trace.run();
        }
        if (around != null) {
            around.include(entry.recording);
        }
        return entry.resultFor(borrowedLevels, around);
    }

    private Object compute(Object[] key, Object owner, @Nullable Recording around) {
        Recording recording = new Recording(account.isWary() && (around == null || around.isWary()));
        account.note(recording, owner);
        Object result = record(key, recording);
        Keeper.Template template = keeper.template(result, recording);
        if (around != null) {
            around.include(recording);
            around.inherit(recording);
        }
        int cost = 1 + (recording.reads() + recording.size()) / READS_PER_LOOKUP;
        boolean isKept = recording.end() && template != null;
        if (isKept) {
            retain(key, owner, recording, requireNonNull(template), 1 + recording.allReads() / READS_PER_LOOKUP);
        }
        account.earn(-Math.min(STAKE / SAVINGS, isKept ? cost : cost + COST_OF_A_REFUSAL));
        return result;
    }

    private Object record(Object[] key, Recording recording) {
        Object[] arguments = Arrays.copyOf(key, key.length + 1);
        arguments[key.length] = recording;
        return requireNonNull(body).call(arguments);
    }

    private static boolean isIdentical(Object[] key, Object[] other) {
        for (int k = 0; k < key.length; k++) {
            if (key[k] != other[k]) {
                return false;
            }
        }
        return true;
    }

    private boolean fits(@Nullable Entry entry, Object[] key) {
        for (int k = 0; entry != null && k < key.length; k++) {
            if (entry.key[k] != key[k]) {
                if (!keeper.isSame(entry.key[k], key[k])) {
                    return false;
                }
                // The next use is likely to bring this very instance.
                entry.key[k] = key[k];
            }
        }
        return entry != null;
    }

    private int hash(Object[] key) {
        long hash = 0;
        for (Object value : key) {
            hash = 31 * hash + keeper.hash(value);
        }
        return Index.spread(hash);
    }
}
