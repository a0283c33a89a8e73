package dev.frugal.truffle.body;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;

/**
 * A variable of a {@link HostedBody}. A host's variable often starts without a value, so the frame's tag says what it holds, and
 * a number stays unboxed whatever else has been there.
 */
final class TaggedSlot extends Slot {
    private static final int INT = 1;
    private static final int LONG = 2;
    private static final int DOUBLE = 4;
    private static final int BOOLEAN = 8;
    private static final int OBJECT = 16;

    @CompilationFinal
    private int written;

    TaggedSlot(int index) {
        super(index, null);
    }

    private static int tagOf(Object value) {
        if (value instanceof Integer || value instanceof Long) {
            return value instanceof Integer ? INT : LONG;
        }
        return value instanceof Double ? DOUBLE : value instanceof Boolean ? BOOLEAN : OBJECT;
    }

    @Override
    void write(VirtualFrame frame, Object value) {
        if (CompilerDirectives.inInterpreter()) {
            written |= tagOf(value);
        }
        if ((written & INT) != 0 && value instanceof Integer number) {
            frame.setInt(index, number);
        } else if ((written & LONG) != 0 && value instanceof Long number) {
            frame.setLong(index, number);
        } else if ((written & DOUBLE) != 0 && value instanceof Double number) {
            frame.setDouble(index, number);
        } else if ((written & BOOLEAN) != 0 && value instanceof Boolean truth) {
            frame.setBoolean(index, truth);
        } else if ((written & OBJECT) != 0) {
            frame.setObject(index, value);
        } else {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            write(frame, value);
        }
    }

    @Override
    boolean mayHoldObject() {
        return (written & OBJECT) != 0;
    }

    @Override
    SlotReader reader() {
        return new Reader(this);
    }

    /** Each use has only the tags that it has met. */
    private static final class Reader extends SlotReader {
        private final TaggedSlot slot;

        @CompilationFinal
        private int met;

        Reader(TaggedSlot slot) {
            this.slot = slot;
        }

        @Override
        Slot slot() {
            return slot;
        }

        @Override
        Object read(VirtualFrame frame) {
            int index = slot.index;
            if ((met & OBJECT) != 0 && frame.isObject(index)) {
                return frame.getObject(index);
            }
            if ((met & DOUBLE) != 0 && frame.isDouble(index)) {
                return frame.getDouble(index);
            }
            if ((met & INT) != 0 && frame.isInt(index)) {
                return frame.getInt(index);
            }
            if ((met & LONG) != 0 && frame.isLong(index)) {
                return frame.getLong(index);
            }
            if ((met & BOOLEAN) != 0 && frame.isBoolean(index)) {
                return frame.getBoolean(index);
            }
            CompilerDirectives.transferToInterpreterAndInvalidate();
            Object value = frame.getValue(index);
            met |= frame.isObject(index) ? OBJECT : tagOf(value);
            return value;
        }
    }
}
