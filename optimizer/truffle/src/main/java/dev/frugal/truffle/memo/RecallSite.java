package dev.frugal.truffle.memo;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.ir.Fits;
import dev.frugal.ir.Recall;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.Watch;
import java.lang.ref.WeakReference;

/** The nodes of a {@link Recall}, around the table of a {@link MemoSite}. Costs are counted in lookups. */
final class RecallSite {
    /** The price of a lookup. */
    private static final int LOOKUP = 400;

    private static final int COST_OF_A_MISS = 5;

    /** However cheap a function seems, it may have so many objects watched. Each lookup that it is worth allows some more. */
    private static final int LEAST_WATCHED = 256;

    private static final int WATCHED_PER_LOOKUP = 32;

    /** A call that is under way. It does not keep an object or a large value alive. */
    private static final class Ticket {
        /** For a result that is not to be kept. */
        static final Ticket NONE = new Ticket(new Object[0], new Recording(), 0);

        final Object[] key;
        final Recording recording;
        final long workAtStart;

        Ticket(Object[] key, Recording recording, long workAtStart) {
            this.key = key;
            this.recording = recording;
            this.workAtStart = workAtStart;
        }
    }

    private final Recall recall;
    private final WatchingClient client;
    private final MemoSite table;
    private final int worth;

    /** The worth of all calls so far, so that a result is credited with the calls within it. */
    private long work;

    /** @param price that of one call, without the calls that the function makes of itself */
    RecallSite(Recall recall, WatchingClient client, int price) {
        this.recall = recall;
        this.client = client;
        table = new MemoSite(client, new Accounts(client));
        worth = price / LOOKUP;
    }

    ValueNode recallNode(ValueNode[] arguments) {
        return new RecallNode(this, arguments);
    }

    ValueNode retainNode(ValueNode ticket, ValueNode result) {
        return new RetainNode(this, ticket, result);
    }

    @TruffleBoundary
    private Object look(Object[] key, Object owner) {
        if (table.recall(key, owner) instanceof Object kept) {
            work += table.latestWorth(owner);
            table.account.earn(-1);
            return kept;
        }
        Recording recording = new Recording();
        int most = LEAST_WATCHED + WATCHED_PER_LOOKUP * worth;
        Watches.add(recording, client.backend.unwatched(), key, recall.objects(), recall.heaps() | Watch.GROWTH, most);
        boolean isWatched = recording.end();
        table.account.earn(-COST_OF_A_MISS - (isWatched ? recording.reads() : most));
        for (int k = 0; k < key.length; k++) {
            boolean isHeavy = Watches.isObject(key[k]) || client.backend.bytesOf(key[k]) > Fits.BUDGET;
            key[k] = isHeavy ? new WeakReference<>(key[k]) : key[k];
        }
        return isWatched ? new Ticket(key, recording, work) : Ticket.NONE;
    }

    @TruffleBoundary
    private void retain(Ticket ticket, Object result, Object owner) {
        work += 1 + worth;
        Object[] key = ticket.key;
        for (int k = 0; k < key.length; k++) {
            Object value = key[k] instanceof WeakReference<?> held ? held.get() : key[k];
            if (value == null) {
                return;
            }
            key[k] = value;
        }
        if (recall.isFresh()) {
            ticket.recording.own(result);
        }
        Keeper.Template template = client.keeper().template(result, ticket.recording);
        if (ticket.recording.end() && template != null) {
            table.retain(
                    key,
                    owner,
                    ticket.recording,
                    template,
                    Math.clamp(work - ticket.workAtStart, 1, Integer.MAX_VALUE));
        }
    }

    private static final class RecallNode extends ValueNode {
        private final RecallSite site;

        @Children
        private final ValueNode[] arguments;

        RecallNode(RecallSite site, ValueNode[] arguments) {
            this.site = site;
            this.arguments = arguments;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object[] key = executeAll(frame, arguments);
            return site.client.pays.isValid()
                    ? site.look(key, site.client.keeper().owner(this))
                    : Ticket.NONE;
        }
    }

    static final class MissedNode extends ValueNode {
        @Child
        private ValueNode recall;

        MissedNode(ValueNode recall) {
            this.recall = recall;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return recall.execute(frame) instanceof Ticket;
        }
    }

    private static final class RetainNode extends ValueNode {
        private final RecallSite site;

        @Child
        private ValueNode ticket;

        @Child
        private ValueNode result;

        RetainNode(RecallSite site, ValueNode ticket, ValueNode result) {
            this.site = site;
            this.ticket = ticket;
            this.result = result;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Ticket open = (Ticket) ticket.execute(frame);
            Object value = result.execute(frame);
            if (open != Ticket.NONE) {
                site.retain(open, value, site.client.keeper().owner(this));
            }
            return value;
        }
    }
}
