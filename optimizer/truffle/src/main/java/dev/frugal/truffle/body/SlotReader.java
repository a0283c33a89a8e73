package dev.frugal.truffle.body;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.truffle.ValueNode;

/** Reads a variable. The last read of a value takes it out of the frame, so that whoever gets it can let go of it. */
abstract class SlotReader extends ValueNode {
    /** Set while the body is built. */
    @CompilationFinal
    boolean isLast;

    abstract Slot slot();

    abstract Object read(VirtualFrame frame);

    @Override
    public final Object execute(VirtualFrame frame) {
        Object value = read(frame);
        if (isLast) {
            slot().release(frame);
        }
        return value;
    }
}
