package dev.frugal.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a graph front to back, as a lowering from an AST does. Code after an exit is dropped until a block starts. */
public final class GraphBuilder {
    private final List<List<Instr>> code = new ArrayList<>();
    private final Map<Integer, Exit> exits = new HashMap<>();
    private int current = newBlock();
    private int temporaries;
    private @Nullable Handler handler;

    /** Where an error goes: to a block, in a variable. */
    public record Handler(int block, Var error) {}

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

    /**
     * Sends the errors of the instructions that follow to a handler, or with null out of the function. Each that may fail
     * becomes an {@link Attempt}, and ends its block. Returns the handler that was in force.
     */
    public @Nullable Handler catchInto(@Nullable Handler next) {
        Handler outer = handler;
        handler = next;
        return outer;
    }

    public void add(Instr instr) {
        if (exits.containsKey(current)) {
            return;
        }
        if (handler != null && Attempt.isNeededFor(instr)) {
            attempt(instr, handler);
        } else {
            code.get(current).add(instr);
        }
    }

    private void attempt(Instr instr, Handler to) {
        Var result = temporary();
        Var failed = temporary();
        int failure = newBlock();
        int success = newBlock();
        code.get(current).add(instr.withOp(new Attempt(instr.op())).withDest(result));
        code.get(current).add(new Instr(failed, Handling.FAILED, List.of(result), Site.NONE));
        end(new Exit.Branch(failed, failure, success, Site.NONE));
        code.get(failure).add(new Instr(to.error, Handling.CAUGHT, List.of(result), Site.NONE));
        exits.put(failure, new Exit.Jump(to.block));
        current = success;
        code.get(success).add(new Instr(instr.dest(), Handling.OUTCOME, List.of(result), Site.NONE));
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
