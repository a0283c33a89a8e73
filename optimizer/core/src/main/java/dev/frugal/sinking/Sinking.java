package dev.frugal.sinking;

import static dev.frugal.dataflow.Problem.Paths.ALL;

import dev.frugal.analysis.Types;
import dev.frugal.dataflow.BitTable;
import dev.frugal.dataflow.Dataflow;
import dev.frugal.dataflow.Flow;
import dev.frugal.dataflow.Problem;
import dev.frugal.ir.Block;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * One step of assignment sinking, in a graph without critical edges.
 *
 * <pre>
 * N-DELAYED(n) = n is not the start, and X-DELAYED(m) for all predecessors m
 * X-DELAYED(n) = LOCDELAYED(n) or (N-DELAYED(n) and not LOCBLOCKED(n))
 * N-INSERT(n)  = N-DELAYED(n) and LOCBLOCKED(n)
 * X-INSERT(n)  = X-DELAYED(n) and not N-DELAYED(m) for some successor m
 * </pre>
 */
final class Sinking {
    private final Graph graph;
    private final Movables movables;
    private final BitTable locDelayed;
    private final BitTable locBlocked;

    /** For each block, the instructions that nothing keeps from its end. */
    private final List<BitSet> candidates = new ArrayList<>();

    Sinking(Graph graph, Types types, Movables movables, Dialect dialect) {
        this.graph = graph;
        this.movables = movables;
        locDelayed = new BitTable(graph.blockCount(), movables.count());
        locBlocked = locDelayed.blank();
        for (int b = 0; b < graph.blockCount(); b++) {
            findLocalPredicates(b, types, dialect);
        }
    }

    /** Whether an instruction may need the room of a value that a store ahead of it overwrites. That store cannot wait, or go. */
    static boolean needsRoom(Instr instr, Effects effects, Dialect dialect) {
        return dialect.collected() != 0 && effects.allocates() && !(instr.op() instanceof Guard);
    }

    private void findLocalPredicates(int b, Types types, Dialect dialect) {
        Block block = graph.block(b);
        Footprint below = new Footprint(block.exit());
        candidates.add(new BitSet());
        for (int i = block.instrs().size() - 1; i >= 0; i--) {
            Instr instr = block.instrs().get(i);
            int number = Movables.canMove(instr, types.of(b, i)) ? movables.numberOf(instr) : -1;
            if (number >= 0 && !below.blocks(instr, movables.reads(number), movables.writes(number))) {
                locDelayed.set(b, number);
                candidates.get(b).set(i);
            }
            below.extend(instr, types.of(b, i).effects(), Shields.at(block.instrs(), i));
            if (needsRoom(instr, types.of(b, i).effects(), dialect)) {
                below.stopStores();
            }
        }
        BitSet blocked = movables.blockedBy(below);
        for (int number = blocked.nextSetBit(0); number >= 0; number = blocked.nextSetBit(number + 1)) {
            locBlocked.set(b, number);
        }
    }

    Graph apply() {
        Dataflow delayed = Problem.forward(Flow.ofBlocks(graph), ALL)
                .gen(locDelayed)
                .kill(locBlocked)
                .solve();
        BitTable entryInsert = delayed.before().and(locBlocked);
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            BitSet exitInsert = new BitSet();
            int[] next = graph.successors(b);
            for (int number : delayed.after().row(b)) {
                // An assignment that reaches the end is dead there, and is left to the elimination.
                boolean stops = next.length == 0;
                for (int m : next) {
                    stops |= !delayed.before().get(m, number);
                }
                exitInsert.set(number, stops);
            }
            blocks.add(rewrite(b, entryInsert.row(b), exitInsert));
        }
        return graph.with(blocks);
    }

    /** A candidate that would only go to the end of its own block stays, so that the steps come to rest. */
    private Block rewrite(int b, int[] entryInsert, BitSet exitInsert) {
        List<Instr> code = new ArrayList<>();
        for (int number : entryInsert) {
            code.add(movables.sample(number));
        }
        List<Instr> instrs = graph.block(b).instrs();
        for (int i = 0; i < instrs.size(); i++) {
            if (!candidates.get(b).get(i) || exitInsert.get(movables.numberOf(instrs.get(i)))) {
                code.add(instrs.get(i));
            }
        }
        for (int number = exitInsert.nextSetBit(0); number >= 0; number = exitInsert.nextSetBit(number + 1)) {
            if (!locDelayed.get(b, number)) {
                code.add(movables.sample(number));
            }
        }
        return graph.block(b).with(code);
    }
}
