package dev.frugal.truffle.body;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import dev.frugal.truffle.ValueNode;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Evaluates an expression tree, and assigns the result to a variable, unboxed if it can be. */
final class StatementNode extends Node {
    @Child
    private ValueNode value;

    private final @Nullable Slot slot;

    /** The index in its block of the instruction after its last. */
    final int end;

    /** The slots that die here without being read, as those of a guard's state do. Set while the body is built. */
    @CompilationFinal(dimensions = 1)
    Slot @Nullable [] unread;

    /** With no slot, the result is dropped. */
    StatementNode(@Nullable Slot slot, ValueNode value, int end) {
        this.end = end;
        this.slot = slot;
        this.value = value;
    }

    void wrap(UnaryOperator<ValueNode> wrapper) {
        value = insert(wrapper.apply(value));
    }

    void execute(VirtualFrame frame) {
        if (slot == null) {
            value.execute(frame);
        } else {
            assign(frame, slot);
        }
        if (unread != null) {
            Slot.releaseAll(frame, unread);
        }
    }

    private void assign(VirtualFrame frame, Slot slot) {
        try {
            switch (slot.kind) {
                case Slot.LONG -> frame.setLong(slot.index, value.executeLong(frame));
                case Slot.DOUBLE -> frame.setDouble(slot.index, value.executeDouble(frame));
                case Slot.BOOLEAN -> frame.setBoolean(slot.index, value.executeBoolean(frame));
                default -> slot.write(frame, value.execute(frame));
            }
        } catch (UnexpectedResultException other) {
            slot.write(frame, other.getResult());
        }
    }
}
