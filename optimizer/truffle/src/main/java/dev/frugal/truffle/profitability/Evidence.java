package dev.frugal.truffle.profitability;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A function, and what its baseline has seen of it. */
public interface Evidence {
    Graph graph();

    Liveness liveness();

    Loops loops();

    /** The blocks of the cycle at a head; for block 0, all blocks. */
    BitSet region(int head);

    /** The variables that a loop assigns, and that one trip hands to the next. */
    default Set<Operand> carriedBy(Loops.Loop loop) {
        Set<Operand> carried = new HashSet<>();
        int[] live = liveness().liveIn(loop.header());
        for (int b = loop.header(); b >= 0; b = loop.body().nextSetBit(b + 1)) {
            for (Instr instr : graph().block(b).instrs()) {
                if (instr.dest() instanceof Var dest
                        && Arrays.binarySearch(live, liveness().index(dest)) >= 0) {
                    carried.add(dest);
                }
            }
        }
        return carried;
    }

    boolean wasEntered(int block);

    /** The most trips that the loop at a head was seen to make in one run. */
    default int longestRun(int head) {
        return 0;
    }

    /** The values of an argument; {@link Type#NONE} if none was seen. */
    Type argument(int index);

    /** The values that a load or a call has yielded; null for an instruction whose values are not recorded. */
    @Nullable
    Type result(int block, int index);

    /** The kinds that an instruction's node has specialized to, for {@link dev.frugal.ir.Instr#seen}. */
    long specializedKinds(int block, int index);

    /** Throws {@link java.util.concurrent.CancellationException} if no one wants the analysis any more. */
    void poll();

    /** False once the loop at a head, or the function at 0, has had tables that did not pay. */
    default boolean mayGainByTables(int head) {
        return true;
    }
}
