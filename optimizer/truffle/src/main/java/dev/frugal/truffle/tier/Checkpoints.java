package dev.frugal.truffle.tier;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import dev.frugal.truffle.deopt.FrameState;
import dev.frugal.truffle.deopt.Transfer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Gives a region the places at which it goes back to the baseline, once its assumption no longer holds. */
final class Checkpoints {
    private final Baseline baseline;
    private final Semantics semantics;
    private final Names names;

    /** The place in the baseline of each instruction that may need one after it, as its block and index. */
    private final IdentityHashMap<Instr, int[]> origins = new IdentityHashMap<>();

    Checkpoints(Baseline baseline, Semantics semantics, Names names) {
        this.baseline = baseline;
        this.semantics = semantics;
        this.names = names;
    }

    /** Notes what stands for one of the baseline's instructions. */
    void remember(Instr instr, int block, int index) {
        origins.put(instr, new int[] {block, index});
    }

    /** Ends the code of a block with a guard, if a trip round one of the region's loops ends there. So a tool can take over. */
    void addPollIfLatch(int block, int head, List<Instr> code) {
        for (int next : baseline.graph.successors(block)) {
            if (next <= block && baseline.region(head).get(next)) {
                FrameState end = baseline.frameState(
                        block, baseline.graph.block(block).instrs().size(), null);
                List<Operand> args = end.state();
                args.addFirst(new Const(true));
                code.add(new Instr(names.temporary(), new Guard(Guard.POLL, end.id), args, Site.NONE));
                return;
            }
        }
    }

    /** A checkpoint follows whatever could redefine a function, and a guard whatever could meet a foreign value. */
    Graph insert(Graph graph, int head) {
        Types types = new Types(graph, new Liveness(graph), semantics);
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            List<Instr> code = new ArrayList<>();
            if (b == 0) {
                FrameState entry = baseline.frameState(head, 0, null);
                code.add(new Instr(null, new Transfer.Checkpoint(entry.id), entry.state(), Site.NONE));
            }
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                addWithCheck(graph.block(b).instrs().get(i), types.of(b, i), code);
            }
            blocks.add(graph.block(b).with(code));
        }
        return graph.with(blocks);
    }

    private void addWithCheck(Instr instr, Semantics.Meaning meaning, List<Instr> code) {
        boolean redefines = (meaning.effects().writes() & Effects.CODE) != 0;
        int[] origin = origins.get(instr);
        if (origin == null || !(redefines || semantics.mayMeetForeignValue(meaning))) {
            code.add(instr);
            return;
        }
        FrameState after = baseline.frameState(origin[0], origin[1] + 1, null);
        // If a guard follows, the result is not yet in the baseline's variable.
        Var assigned = baseline.graph.block(origin[0]).instrs().get(origin[1]).dest();
        List<Operand> state = after.state();
        state.replaceAll(operand -> operand.equals(assigned) ? requireNonNull(instr.dest()) : operand);
        if (redefines) {
            code.add(instr);
            code.add(new Instr(null, new Transfer.Checkpoint(after.id), state, Site.NONE));
            return;
        }
        Var result = instr.dest() != null ? instr.dest() : names.temporary();
        state.addFirst(result);
        code.add(instr.withDest(result));
        code.add(new Instr(names.temporary(), new Guard(Guard.RECHECK, after.id), state, Site.NONE));
    }
}
