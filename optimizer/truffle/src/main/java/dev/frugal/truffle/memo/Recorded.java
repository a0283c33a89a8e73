package dev.frugal.truffle.memo;

import dev.frugal.ir.Block;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Memo;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** An operation that also tells a {@link dev.frugal.truffle.Recording} what it reads and makes. That is its last operand. */
public record Recorded(Op op) implements Op {
    private static final Var RECORDING = new Var("%recording");

    /** An operation that may need a proof even though it reads no memory, as a store does that a setter could intercept. */
    public interface Watchable {
        boolean isWatched();
    }

    /** The graph with a recording as its last parameter. */
    public static Graph throughout(Graph graph) {
        List<Block> blocks = new ArrayList<>();
        for (Block block : graph.blocks()) {
            blocks.add(block.with(block.instrs().stream().map(Recorded::of).toList()));
        }
        return new Graph(graph.name(), with(graph.params(), RECORDING), with(graph.paramTypes(), Type.ANY), blocks);
    }

    private static Instr of(Instr instr) {
        if (instr.op() instanceof Guard) {
            return instr;
        }
        Effects effects = instr.op().effects(Collections.nCopies(instr.args().size(), Type.ANY));
        boolean isWatched = instr.op() instanceof Memo || (instr.op() instanceof Watchable op && op.isWatched());
        return effects.reads() == 0 && !effects.allocates() && !isWatched
                ? instr
                : new Instr(instr.dest(), new Recorded(instr.op()), with(instr.args(), RECORDING), instr.site());
    }

    private static <T> List<T> with(List<T> list, T last) {
        List<T> all = new ArrayList<>(list);
        all.add(last);
        return all;
    }

    @Override
    public String mnemonic() {
        return op.mnemonic();
    }
}
