package dev.frugal.truffle.tier;

import dev.frugal.ir.Attempt;
import dev.frugal.ir.Block;
import dev.frugal.ir.Cell;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An operation that has met a foreign value. It runs as before, and claims nothing. */
record Opaque(Op op) implements Op {
    /** The graph with each operation at one of the sites made opaque, if it uses memory that the language knows. */
    static Graph at(Set<Site> sites, Graph graph) {
        if (sites.isEmpty()) {
            return graph;
        }
        List<Block> blocks = new ArrayList<>();
        for (Block block : graph.blocks()) {
            List<Instr> code = new ArrayList<>(block.instrs());
            code.replaceAll(instr -> sites.contains(instr.site()) ? of(instr) : instr);
            blocks.add(block.with(code));
        }
        return graph.with(blocks);
    }

    private static Instr of(Instr instr) {
        Op op = Attempt.bare(instr.op());
        Effects effects = op.effects(Collections.nCopies(instr.args().size(), Type.ANY));
        if ((effects.reads() | effects.writes()) == 0 || op instanceof Cell.Load || op instanceof Cell.Store) {
            return instr;
        }
        return instr.withOp(instr.op() instanceof Attempt ? new Attempt(new Opaque(op)) : new Opaque(op));
    }

    @Override
    public String mnemonic() {
        return op.mnemonic();
    }

    @Override
    public @Nullable String attribute() {
        return op.attribute();
    }
}
