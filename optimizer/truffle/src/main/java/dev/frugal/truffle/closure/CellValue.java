package dev.frugal.truffle.closure;

import dev.frugal.truffle.ClosureValue;

/** A cell at run time. It keeps a long or a double unboxed. */
public final class CellValue implements ClosureValue.Cell {
    static final Object LONG = new Object();
    static final Object DOUBLE = new Object();

    /** The value, or else which of the two {@link #bits} is. */
    Object content = LONG;

    long bits;

    CellValue() {}

    @Override
    public Object get() {
        return content == LONG ? (Object) bits : content == DOUBLE ? (Object) Double.longBitsToDouble(bits) : content;
    }

    public void set(Object value) {
        if (value instanceof Long number) {
            setLong(number);
        } else if (value instanceof Double number) {
            setDouble(number);
        } else {
            content = value;
        }
    }

    /** Storing a reference costs the collector a barrier, so an equal one is not stored again. */
    void setLong(long value) {
        bits = value;
        if (content != LONG) {
            content = LONG;
        }
    }

    void setDouble(double value) {
        bits = Double.doubleToRawLongBits(value);
        if (content != DOUBLE) {
            content = DOUBLE;
        }
    }
}
