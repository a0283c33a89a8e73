package dev.frugal.truffle.body;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.UnexpectedResultException;

/** Reads a variable of a {@link Body}. */
final class ReadNode extends SlotReader {
    private final Slot slot;
    private final int index;

    ReadNode(Slot slot) {
        this.slot = slot;
        index = slot.index;
    }

    @Override
    Slot slot() {
        return slot;
    }

    @Override
    Object read(VirtualFrame frame) {
        return slot.read(frame);
    }

    @Override
    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        return frame.isLong(index) ? frame.getLong(index) : super.executeLong(frame);
    }

    @Override
    public double executeDouble(VirtualFrame frame) throws UnexpectedResultException {
        return frame.isDouble(index) ? frame.getDouble(index) : super.executeDouble(frame);
    }

    @Override
    public boolean executeBoolean(VirtualFrame frame) throws UnexpectedResultException {
        return frame.isBoolean(index) ? frame.getBoolean(index) : super.executeBoolean(frame);
    }
}
