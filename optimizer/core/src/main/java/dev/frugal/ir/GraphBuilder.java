package dev.frugal.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds a graph front to back, as a lowering from an AST does. Code after an exit is dropped until a block starts. */
public final class GraphBuilder {
    private final List<List<Instr>> code = new ArrayList<>();
    private final Map<Integer, Exit> exits = new HashMap<>();
    private int current = newBlock();
    private int temporaries;

    public GraphBuilder() {}

    /** Reserves a block, to be started later. */
    public int newBlock() {
        code.add(new ArrayList<>());
        return code.size() - 1;
    }

    /** Goes on in the given block. The current one falls through into it, unless it has ended. */
    public void start(int block) {
        exits.putIfAbsent(current, new Exit.Jump(block));
        current = block;
    }

    public Var temporary() {
        return new Var("%" + ++temporaries);
    }

    public void add(Instr instr) {
        if (!exits.containsKey(current)) {
            code.get(current).add(instr);
        }
    }

    /** Adds an instruction whose result goes to a new temporary, and returns that. */
    public Var compute(Op op, Site site, Operand... args) {
        Var result = temporary();
        add(new Instr(result, op, List.of(args), site));
        return result;
    }

    public void end(Exit exit) {
        exits.putIfAbsent(current, exit);
    }

    /** The blocks so far, for a {@link Graph}. One that was never ended returns nothing. */
    public List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < code.size(); b++) {
            blocks.add(new Block(code.get(b), exits.getOrDefault(b, new Exit.Return(null, Site.NONE))));
        }
        return blocks;
    }
}
