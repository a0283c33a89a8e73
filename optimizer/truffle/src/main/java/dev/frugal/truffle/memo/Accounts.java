package dev.frugal.truffle.memo;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * What the tables of one piece of code have saved, less what they have cost. A table that has lost its stake takes itself out. The
 * code is unprofitable if no other table has a gain then. Threads may race on the counts.
 */
final class Accounts {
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

    final class Account {
        private final int savings;
        private long stake;
        private long balance;
        private boolean isClosed;

        private Account(long stake, int savings) {
            this.stake = stake;
            this.savings = savings;
        }

        /** A table that is doing well writes nothing that its threads would have to share. */
        void earn(long amount) {
            if (amount < 0 || balance < savings * stake) {
                balance = Math.min(balance + amount, savings * stake);
            }
            if (balance < -stake && !isClosed) {
                close();
            }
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

        @TruffleBoundary
        private void close() {
            isClosed = true;
            if (all.stream().allMatch(other -> other.isClosed || other.balance <= 0)) {
                client.unprofitable();
            }
        }
    }
}
