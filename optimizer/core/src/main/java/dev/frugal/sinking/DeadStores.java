package dev.frugal.sinking;

import static dev.frugal.dataflow.Problem.Paths.ALL;

import dev.frugal.cost.Nodes;
import dev.frugal.dataflow.BitTable;
import dev.frugal.dataflow.Problem;
import dev.frugal.ir.Block;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.motion.NodeFlow;
import dev.frugal.pass.PassContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Removes a store that every path overwrites before anything could observe it. */
final class DeadStores {
    private DeadStores() {}

    static Graph sweep(Graph graph, PassContext context, Movables movables, Consumer<Instr> removed) {
        Map<Address, Integer> columns = new HashMap<>();
        Map<Address, Long> heaps = new HashMap<>();
        for (int number = 0; number < movables.count(); number++) {
            if (movables.sample(number).dest() == null) {
                Address address = Address.of(movables.sample(number));
                columns.putIfAbsent(address, columns.size());
                heaps.merge(address, movables.writes(number), (some, more) -> some | more);
            }
        }
        if (columns.isEmpty()) {
            return graph;
        }
        Nodes nodes = new Nodes(graph, context);
        BitTable stores = new BitTable(nodes.size(), columns.size());
        BitTable observes = stores.blank();
        for (int n = 0; n < nodes.size(); n++) {
            int node = n;
            if (!(nodes.instr(n) instanceof Instr instr)) {
                continue;
            }
            Effects effects = nodes.meaning(n).effects();
            Instr shielded = Shields.at(graph.block(nodes.block(n)).instrs(), nodes.index(n));
            columns.forEach((address, column) -> {
                if ((effects.isBarrier()
                                && (shielded == null || !Address.of(shielded).equals(address)))
                        || (effects.reads() & heaps.getOrDefault(address, 0L)) != 0
                        || Sinking.needsRoom(instr, effects, context.semantics().dialect())
                        || address.isMovedBy(instr)) {
                    observes.set(node, column);
                }
            });
            if (Movables.isStore(instr, effects) && columns.get(Address.of(instr)) instanceof Integer column) {
                stores.set(n, column);
            }
        }
        BitTable overwritten = Problem.backward(new NodeFlow(nodes), ALL)
                .gen(stores)
                .kill(observes)
                .solve()
                .before();
        return without(stores.and(overwritten), nodes, removed);
    }

    private static Graph without(BitTable dead, Nodes nodes, Consumer<Instr> removed) {
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < nodes.graph().blockCount(); b++) {
            List<Instr> kept = new ArrayList<>();
            for (int n = nodes.entry(b); nodes.instr(n) instanceof Instr instr; n++) {
                if (dead.row(n).length == 0) {
                    kept.add(instr);
                } else {
                    removed.accept(instr);
                }
            }
            blocks.add(nodes.graph().block(b).with(kept));
        }
        return nodes.graph().with(blocks);
    }
}
