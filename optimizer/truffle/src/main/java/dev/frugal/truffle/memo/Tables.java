package dev.frugal.truffle.memo;

import com.oracle.truffle.api.CallTarget;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Memo;
import dev.frugal.ir.Op;
import dev.frugal.ir.Seek;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.HostedBody;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Makes the nodes that keep indexes and results, for the graphs of one piece of optimized code. */
public final class Tables {
    /** What the code around them supplies. */
    public interface Client {
        Keeper keeper();

        /** The nodes of a graph that needs no frame of the function's. Its operations may be {@link Recorded}. */
        HostedBody body(Graph graph);

        /** A root for such a graph, whose arguments are the graph's parameters. */
        CallTarget target(Graph graph);

        /** A count that moves on whenever all kept results are to be forgotten. */
        int generation();

        /** Whether tables are wanted even where they save no time. */
        boolean isForced();

        /** Hears that a table has cost more than it has saved, and that no other has a gain. */
        void unprofitable();
    }

    private final Client client;
    public final Accounts accounts;

    /** A pass may have copied an operation. Its copies share what is kept. */
    private final IdentityHashMap<Op, IndexSite> indexes = new IdentityHashMap<>();

    private final IdentityHashMap<Graph, MemoSite> memos = new IdentityHashMap<>();

    public Tables(Client client) {
        this.client = client;
        accounts = new Accounts(client);
    }

    /** Null for any other operation. */
    public @Nullable ValueNode node(Op op, ValueNode[] operands) {
        return switch (op) {
            case Memo memo -> site(memo).node(operands, false, memo.borrowedLevels());
            case Recorded(Memo memo) -> site(memo).node(operands, true, memo.borrowedLevels());
            case Seek seek -> new SeekNodes.Query(operands, client.body(seek.query()));
            case Seek.Lookup lookup -> {
                if (!indexes.containsKey(lookup)) {
                    HostedBody probe = client.body(Recorded.throughout(lookup.probe()));
                    indexes.put(
                            lookup,
                            new IndexSite(lookup, new ProbeRoot(probe, lookup).getCallTarget(), client, accounts));
                }
                yield new SeekNodes.Lookup(operands, indexes.get(lookup));
            }
            case Seek.Keys _ -> new SeekNodes.Keys(operands);
            default -> SeekNodes.onResult(op, operands);
        };
    }

    private MemoSite site(Memo memo) {
        MemoSite site = memos.get(memo.body());
        if (site == null) {
            site = new MemoSite(client, accounts);
            memos.put(memo.body(), site);
            site.give(client.target(Recorded.throughout(memo.body())), client.target(memo.body()));
        }
        return site;
    }
}
