package dev.frugal.truffle.deopt;

import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import dev.frugal.truffle.body.Body;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A place in the baseline graph where execution can go on: just before an instruction, or a block's exit. */
public final class FrameState {
    public final int id;
    public final int block;
    public final int index;

    /** The variables that are live there, in the order of their numbers. */
    public final List<Var> live;

    /** For a guard's frame state, the position in {@link #live} of the guarded variable; else -1. */
    public final int subject;

    /** How often the guard has run; counted in the test mode alone. */
    int executions;

    /** The rest of the block, for a frame state in the middle of one. */
    public @Nullable Body continuation;

    public FrameState(int id, int block, int index, List<Var> live, int subject) {
        this.id = id;
        this.block = block;
        this.index = index;
        this.live = live;
        this.subject = subject;
    }

    /** What a guard or a transfer carries: the live variables, apart from the guarded one. */
    public List<Operand> state() {
        List<Operand> state = new ArrayList<>(live);
        if (subject >= 0) {
            state.remove(subject);
        }
        return state;
    }
}
