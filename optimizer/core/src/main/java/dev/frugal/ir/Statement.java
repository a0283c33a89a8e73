package dev.frugal.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Marks where a statement of the source begins, for debuggers and other tools. It lasts until the next one, a return or an
 * error. The passes never see a mark.
 *
 * @param variables those that are in scope, found only once a tool asks
 * @param halts whether a debugger always stops here
 */
public record Statement(Supplier<List<Var>> variables, boolean halts) implements Op {
    /** The mark for the statement at a site. */
    public Instr at(Site site) {
        return new Instr(null, this, List.of(), site);
    }

    /** The graph without its marks; this very object if it has none. */
    public static Graph erase(Graph marked) {
        List<Block> blocks = new ArrayList<>(marked.blockCount());
        boolean any = false;
        for (Block block : marked.blocks()) {
            List<Instr> code = new ArrayList<>(block.instrs().size());
            for (Instr instr : block.instrs()) {
                if (!(instr.op() instanceof Statement)) {
                    code.add(instr);
                }
            }
            any |= code.size() < block.instrs().size();
            blocks.add(block.with(code));
        }
        return any ? marked.with(blocks) : marked;
    }

    @Override
    public String mnemonic() {
        return "statement";
    }

    @Override
    public Effects effects(List<Type> args) {
        return Effects.PURE;
    }
}
