package dev.frugal.sinking;

import static dev.frugal.dataflow.Problem.Paths.ALL;
import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.cost.Nodes;
import dev.frugal.dataflow.BitTable;
import dev.frugal.dataflow.Problem;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Type;
import dev.frugal.motion.NodeFlow;
import java.util.Arrays;
import java.util.List;

/** A field or an element, as one of the stores to it spells it. */
record Cell(Instr store, Semantics.Meaning meaning, Address address) {
    Cell(Instr store, Semantics.Meaning meaning) {
        this(store, meaning, Address.of(store));
    }

    /** Whether an instruction certainly neither reads nor writes this cell. */
    boolean isApartFrom(Instr instr, Semantics.Meaning its) {
        return (its.effects().reads() & meaning.effects().writes()) == 0 && survives(instr, its);
    }

    private boolean survives(Instr instr, Semantics.Meaning its) {
        return (its.effects().writes() & meaning.effects().writes()) == 0
                || (Deferred.bare(instr.op()).equals(store.op())
                        && requireNonNull(store.op().loadsBack()).separates(key(meaning), key(its)));
    }

    private static Type key(Semantics.Meaning store) {
        return store.args().size() < 2
                ? Type.ANY
                : store.args().get(store.args().size() - 2);
    }

    /** The store, of another value. */
    Instr storing(Operand value) {
        Operand[] args = store.args().toArray(Operand[]::new);
        args[args.length - 1] = value;
        return new Instr(null, store.op(), List.of(args), store.site());
    }

    /** Whether every way into the loop has read or written each cell, and nothing else could have written it since. */
    static boolean areKnownAt(Loops.Loop loop, List<Cell> cells, Nodes nodes) {
        BitTable touched = new BitTable(nodes.size(), cells.size());
        BitTable spoilt = touched.blank();
        for (int n = 0; n < nodes.size(); n++) {
            for (int c = 0; c < cells.size() && nodes.instr(n) instanceof Instr instr; c++) {
                Cell cell = cells.get(c);
                Address address = cell.address();
                if (!address.isMovedBy(instr) && (address.isLoadedBy(instr) || address.isStoredBy(instr))) {
                    touched.set(n, c);
                } else if (address.isMovedBy(instr) || !cell.survives(instr, nodes.meaning(n))) {
                    spoilt.set(n, c);
                }
            }
        }
        BitTable known = Problem.forward(new NodeFlow(nodes), ALL)
                .gen(touched)
                .kill(spoilt)
                .solve()
                .before();
        return Arrays.stream(nodes.graph().predecessors(loop.header()))
                .allMatch(from -> known.row(nodes.exit(from)).length == cells.size());
    }
}
