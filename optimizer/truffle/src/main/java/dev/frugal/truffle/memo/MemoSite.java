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
    /** It is enough to fill the table. */
    private static final int STAKE = 2 * MemoTable.LARGEST_SIZE;

    /** The site saves up so many times its stake, and that lasts for at least so many computations. */
    private static final int SAVINGS = 4;

    /** Recording so many reads costs a lookup, as does checking so many proofs. */
    private static final int READS_PER_LOOKUP = 8;

    private static final int COST_OF_A_REFUSAL = 16;

    private final Keeper keeper;
    private final Stash<MemoTable> tables;
    final Accounts.Account account;
    private @Nullable CallTarget body;
    private @Nullable CallTarget unrecordedBody;

    MemoSite(Tables.Client client, Accounts accounts) {
        account = accounts.open(STAKE, SAVINGS);
        keeper = client.keeper();
        tables = new Stash<>(client, () -> new MemoTable(keeper));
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
            Object[] key = executeAll(frame, operands);
            Object owner = site.keeper.owner(this);
            if (around != null) {
                return site.resultFor(key, owner, borrowedLevels, (Recording) around.execute(frame));
            }
            return site.repeated(key, owner, borrowedLevels) instanceof Object again
                    ? again
                    : site.resultFor(key, owner, borrowedLevels, null);
        }
    }

    /** The fast path, which compiled code takes without a call: the same operands as last time, and nothing to copy. */
    private @Nullable Object repeated(Object[] key, Object owner, int borrowedLevels) {
        if (tables.peek(owner) instanceof MemoTable table
                && table.latest() instanceof MemoTable.Entry entry
                && entry.lentFor(key, borrowedLevels) instanceof Object result
                && !account.isClosed()
                && entry.recording.holds()) {
            use(entry);
            return result;
        }
        return null;
    }

    private void use(MemoTable.Entry entry) {
        account.earn(entry.worth - entry.recording.size() / READS_PER_LOOKUP);
        Runnable trace = entry.recording.replay();
        if (trace != null) {
            leave(trace);
        }
    }

    @TruffleBoundary
    private static void leave(Runnable trace) {
        trace.run();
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
        return tables.of(owner).latest() instanceof MemoTable.Entry entry ? entry.worth : 0;
    }

    void retain(Object[] key, Object owner, Recording recording, Keeper.Template result, int worth) {
        tables.of(owner).add(new MemoTable.Entry(key, recording, result, Math.min(worth, STAKE)));
    }

    private @Nullable Object recall(Object[] key, MemoTable table, int borrowedLevels, @Nullable Recording around) {
        MemoTable.Entry entry = table.find(key);
        if (entry == null || !account.accepts(entry.recording)) {
            return null;
        }
        use(entry);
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
}
