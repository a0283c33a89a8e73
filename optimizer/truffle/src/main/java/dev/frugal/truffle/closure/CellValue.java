package dev.frugal.truffle.closure;

import dev.frugal.ir.Cell;
import dev.frugal.truffle.ClosureValue;
import dev.frugal.truffle.Watch;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A cell at run time. It keeps a long or a double unboxed. */
public final class CellValue implements ClosureValue.Cell, Watch.Subject {
    static final Object LONG = new Object();
    static final Object DOUBLE = new Object();

    /** The value, or else which of the two {@link #bits} is. */
    Object content = LONG;

    long bits;

    private @Nullable Watch watch;

    CellValue() {}

    @Override
    public @Nullable Watch watch() {
        return watch;
    }

    @Override
    public void watchWith(Watch given) {
        watch = given;
    }

    @Override
    public boolean allParts(long heaps, Predicate<Object> visitor) {
        return (heaps & Cell.HEAPS) == 0 || visitor.test(content);
    }

    @Override
    public Object get() {
        return content == LONG ? (Object) bits : content == DOUBLE ? (Object) Double.longBitsToDouble(bits) : content;
    }

    public void set(Object value) {
        Watch.written(this, Cell.HEAPS);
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
