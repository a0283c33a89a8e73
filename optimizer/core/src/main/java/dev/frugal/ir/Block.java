package dev.frugal.ir;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A basic block.
 *
 * @param cold whether a profile says that the block is not worth growing the code for
 */
public record Block(List<Instr> instrs, Exit exit, boolean cold) {
    public Block {
        instrs = List.copyOf(instrs);
    }

    public Block(List<Instr> instrs, Exit exit) {
        this(instrs, exit, false);
    }

    public Block with(List<Instr> others) {
        return new Block(others, exit, cold);
    }

    public Block with(Exit other) {
        return new Block(instrs, other, cold);
    }

    public Block mapTargets(IntUnaryOperator mapping) {
        return with(exit.mapTargets(mapping));
    }
}
