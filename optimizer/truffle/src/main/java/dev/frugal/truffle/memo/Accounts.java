package dev.frugal.truffle.memo;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.frugal.truffle.Recording;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * What the tables of one piece of code have saved, less what they have cost. A table that has lost its stake takes itself out. The
 * code is unprofitable if no other table has a gain then. Threads may race on the counts.
 */
public final class Accounts {
    /** The prices are estimates, but not off by this factor. */
    private static final int CLEAR_GAIN = 4;

    private final List<Account> all = new CopyOnWriteArrayList<>();
    private final Tables.Client client;

    Accounts(Tables.Client client) {
        this.client = client;
    }

    /** @param savings how many times its stake the table may save up */
    Account open(long stake, int savings) {
        Account account = new Account(stake, savings);
        all.add(account);
        return account;
    }

    /** Whether a table is at work that has neither paid nor taken itself out. */
    public boolean isUndecided() {
        return all.stream().noneMatch(Account::hasPaid)
                && all.stream().anyMatch(each -> !each.isClosed && each.balance != 0);
    }

    public boolean hasOpenTable() {
        return all.stream().anyMatch(each -> !each.isClosed);
    }

    /** Whether a table has paid, and the tables have saved several times what they have cost. */
    public boolean hasClearGain() {
        return all.stream().anyMatch(Account::hasPaid)
                && all.stream()
                                .mapToLong(each -> each.balance - CLEAR_GAIN * each.spent)
                                .sum()
                        > 0;
    }

    /** Ends the watches of each table's last recording, as far as the present thread and owner have made that. */
    public void release() {
        all.forEach(Account::release);
    }

    final class Account {
        private final Stash<@Nullable Recording[]> latest = new Stash<>(client, () -> new Recording[1]);
        private final int savings;
        private long stake;
        private long balance;
        private long spent;
        private boolean isClosed;
        private boolean isWary = true;

        private Account(long stake, int savings) {
            this.stake = stake;
            this.savings = savings;
        }

        /** A table that is doing well writes nothing that its threads would have to share. */
        void earn(long amount) {
            if (amount < 0 || balance < savings * stake) {
                balance = Math.min(balance + amount, savings * stake);
                spent -= Math.min(amount, 0);
            }
            if (balance < -stake && !isClosed) {
                close();
            }
        }

        /** Whether the table's data has yet to be seen to stay the same. */
        boolean isWary() {
            return isWary;
        }

        /** Whether what was kept with a recording can be used. One that is tentative and holds ends the wariness instead. */
        boolean accepts(Recording recording) {
            boolean holds = recording.holds();
            if (holds && recording.isTentative()) {
                // What the samples have cost is not held against the table.
                balance = isWary ? Math.max(balance, 0) : balance;
                isWary = false;
                return false;
            }
            return holds;
        }

        void note(Recording recording, Object owner) {
            latest.of(owner)[0] = recording;
        }

        void raiseStakeTo(long amount) {
            stake = Math.max(stake, amount);
        }

        /** Whether the table has gained more than its stake. */
        boolean hasPaid() {
            return balance > stake;
        }

        boolean isClosed() {
            return isClosed;
        }

        private void release() {
            if (latest.of(client.keeper().owner(null))[0] instanceof Recording recording) {
                client.keeper().release(recording);
            }
        }

        @TruffleBoundary
        private void close() {
            isClosed = true;
            release();
            if (all.stream().allMatch(other -> other.isClosed || other.balance <= 0)) {
                client.unprofitable();
            }
        }
    }
}
