package dev.frugal.truffle.memo;

import dev.frugal.ir.Op;
import dev.frugal.ir.Recall;
import dev.frugal.ir.Seek;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.closure.Closures;
import dev.frugal.truffle.compile.Compiler;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Makes the nodes that keep indexes and results in one body, for a language whose objects can be watched. */
public final class WatchedTables {
    private final Backend backend;
    private final Closures closures;
    private final Compiler compiler;
    private final int price;
    private final Runnable onAllClosed;
    private final List<WatchingClient> clients = new CopyOnWriteArrayList<>();

    /** A pass may have copied an operation. Its copies share what is kept. */
    private final IdentityHashMap<Op, WatchingClient> searches = new IdentityHashMap<>();

    private final IdentityHashMap<Op, RecallSite> recalls = new IdentityHashMap<>();

    /** @param price that of one call of the function */
    public WatchedTables(Backend backend, Closures closures, Compiler compiler, int price, Runnable onAllClosed) {
        this.backend = backend;
        this.closures = closures;
        this.compiler = compiler;
        this.price = price;
        this.onAllClosed = onAllClosed;
    }

    public ValueNode node(Op op, ValueNode[] operands) {
        return switch (op) {
            case Seek seek ->
                searches.computeIfAbsent(seek, _ -> client(seek.reads())).node(seek, operands);
            case Recall recall -> site(recall).recallNode(operands);
            case Recall.Missed _ -> new RecallSite.MissedNode(operands[0]);
            case Recall.Retain retain -> site(retain.recall()).retainNode(operands[0], operands[1]);
            default -> SeekNodes.onResult(op, operands) instanceof ValueNode node ? node : closures.node(op, operands);
        };
    }

    private RecallSite site(Recall recall) {
        return recalls.computeIfAbsent(recall, _ -> new RecallSite(recall, client(recall.heaps()), price));
    }

    private WatchingClient client(long heaps) {
        clients.add(new WatchingClient(backend, closures, compiler, heaps, this::noteClosed));
        return clients.getLast();
    }

    private void noteClosed() {
        for (WatchingClient client : clients) {
            if (client.pays.isValid()) {
                return;
            }
        }
        onAllClosed.run();
    }
}
