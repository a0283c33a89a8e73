package dev.frugal.truffle.profitability;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Type;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A function, and what its baseline has seen of it. */
public interface Evidence {
    Graph graph();

    Liveness liveness();

    Loops loops();

    /** The blocks of the cycle at a head; for block 0, all blocks. */
    BitSet region(int head);

    boolean wasEntered(int block);

    /** The values of an argument; {@link Type#NONE} if none was seen. */
    Type argument(int index);

    /** The values that a load or a call has yielded; null for an instruction whose values are not recorded. */
    @Nullable
    Type result(int block, int index);

    /** The kinds that an instruction's node has specialized to, for {@link dev.frugal.ir.Instr#seen}. */
    long specializedKinds(int block, int index);

    /** Throws {@link java.util.concurrent.CancellationException} if no one wants the analysis any more. */
    void poll();
}
