package dev.frugal.truffle.body;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;

/**
 * A variable's place in the frame, and the one kind of value that it has held so far. The kind only ever widens to
 * {@link #OBJECT}, so a frame from before the change still reads correctly.
 */
final class Slot {
    static final byte UNUSED = 0;
    static final byte LONG = 1;
    static final byte DOUBLE = 2;
    static final byte BOOLEAN = 3;
    static final byte OBJECT = 4;

    final int index;

    @CompilationFinal
    byte kind = UNUSED;

    Slot(int index) {
        this.index = index;
    }

    Object read(VirtualFrame frame) {
        if (kind == OBJECT && frame.isObject(index)) {
            return frame.getObject(index);
        }
        if (kind == LONG && frame.isLong(index)) {
            return frame.getLong(index);
        }
        if (kind == DOUBLE && frame.isDouble(index)) {
            return frame.getDouble(index);
        }
        if (kind == BOOLEAN && frame.isBoolean(index)) {
            return frame.getBoolean(index);
        }
        CompilerDirectives.transferToInterpreterAndInvalidate();
        return frame.getValue(index);
    }

    void write(VirtualFrame frame, Object value) {
        if (kind == OBJECT) {
            frame.setObject(index, value);
        } else if (kind == LONG && value instanceof Long number) {
            frame.setLong(index, number);
        } else if (kind == DOUBLE && value instanceof Double number) {
            frame.setDouble(index, number);
        } else if (kind == BOOLEAN && value instanceof Boolean truth) {
            frame.setBoolean(index, truth);
        } else {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            widen(value);
            write(frame, value);
        }
    }

    private synchronized void widen(Object value) {
        byte needed = value instanceof Long
                ? LONG
                : value instanceof Double ? DOUBLE : value instanceof Boolean ? BOOLEAN : OBJECT;
        kind = kind == UNUSED || kind == needed ? needed : OBJECT;
    }
}
