package dev.frugal.truffle.body;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.FrameSlotKind;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.jspecify.annotations.Nullable;

/**
 * A variable's place in the frame, and the one kind of value that it has held so far. The kind only ever widens to
 * {@link #OBJECT}, so a frame from before the change still reads correctly.
 */
sealed class Slot permits TaggedSlot {
    static final byte UNUSED = 0;
    static final byte LONG = 1;
    static final byte DOUBLE = 2;
    static final byte BOOLEAN = 3;
    static final byte OBJECT = 4;

    final int index;
    private final Body.@Nullable Monitor monitor;

    @CompilationFinal
    byte kind = UNUSED;

    Slot(int index, Body.@Nullable Monitor monitor) {
        this.index = index;
        this.monitor = monitor;
    }

    SlotReader reader() {
        return new ReadNode(this);
    }

    boolean isSet(Frame frame) {
        return frame.getTag(index) != FrameSlotKind.Illegal.tag;
    }

    /** A constant to partial evaluation. */
    boolean mayHoldObject() {
        return kind == OBJECT;
    }

    /** Lets go of a value that has died. Compiled code has to as well, since it keeps its frame for deoptimization. */
    final void release(VirtualFrame frame) {
        if (mayHoldObject()) {
            frame.clear(index);
        }
    }

    @ExplodeLoop
    static void releaseAll(VirtualFrame frame, Slot[] slots) {
        for (Slot slot : slots) {
            slot.release(frame);
        }
    }

    /** Moves values into slots. The array is emptied, because the Java frames that hold it last as long as the run. */
    @ExplodeLoop
    static void moveAll(Object[] values, VirtualFrame frame, Slot[] slots) {
        for (int i = 0; i < slots.length; i++) {
            slots[i].write(frame, values[i]);
            values[i] = false;
        }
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
            if (widen(value) && monitor != null) {
                monitor.widened();
            }
            write(frame, value);
        }
    }

    /** Returns whether the slot had another kind before. */
    private synchronized boolean widen(Object value) {
        byte needed = value instanceof Long
                ? LONG
                : value instanceof Double ? DOUBLE : value instanceof Boolean ? BOOLEAN : OBJECT;
        boolean fits = kind == UNUSED || kind == needed;
        kind = fits ? needed : OBJECT;
        return !fits;
    }
}
