package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.InvalidArrayIndexException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.utilities.TriState;
import dev.frugal.lang.dialect.Kinds;
import dev.frugal.truffle.Watch;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A growable array. It keeps longs or doubles unboxed for as long as it holds nothing else. */
@ExportLibrary(InteropLibrary.class)
public final class FrugalArray extends LanguageValue implements Watch.Subject {
    /** What a push writes, and a pop. */
    static final long PUSHED = Kinds.LENGTHS | Watch.GROWTH;

    static final long POPPED = PUSHED | Kinds.ELEMENTS;

    static final int LONGEST = Integer.MAX_VALUE - 8;

    /** A long[], a double[] or an Object[], which may be longer than the array. */
    private Object store;

    private int length;
    private boolean hasHeldContainers;
    private @Nullable Watch watch;

    private FrugalArray(Object store, int length) {
        this.store = store;
        this.length = length;
    }

    @TruffleBoundary
    static FrugalArray filled(int length, Object value) {
        if (value instanceof Long number) {
            long[] longs = new long[length];
            Arrays.fill(longs, number);
            return new FrugalArray(longs, length);
        }
        if (value instanceof Double number) {
            double[] doubles = new double[length];
            Arrays.fill(doubles, number);
            return new FrugalArray(doubles, length);
        }
        Object[] objects = new Object[length];
        Arrays.fill(objects, value);
        FrugalArray array = new FrugalArray(objects, length);
        array.note(value);
        return array;
    }

    @TruffleBoundary
    public static FrugalArray of(Object[] elements) {
        FrugalArray array = filled(elements.length, elements.length == 0 ? Null.INSTANCE : elements[0]);
        for (int i = 1; i < elements.length; i++) {
            array.set(i, elements[i]);
        }
        return array;
    }

    FrugalArray copy() {
        FrugalArray copy = new FrugalArray(
                holdsLongs()
                        ? Arrays.copyOf(longs(), length)
                        : holdsDoubles() ? Arrays.copyOf(doubles(), length) : Arrays.copyOf(objects(), length),
                length);
        copy.hasHeldContainers = hasHeldContainers;
        return copy;
    }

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
        for (int i = 0; hasHeldContainers && (heaps & Kinds.ELEMENTS) != 0 && i < length; i++) {
            if (!visitor.test(get(i))) {
                return false;
            }
        }
        return true;
    }

    public int length() {
        return length;
    }

    public boolean contains(long index) {
        return index >= 0 && index < length;
    }

    public boolean holdsLongs() {
        return store instanceof long[];
    }

    public boolean holdsDoubles() {
        return store instanceof double[];
    }

    public boolean holdsObjects() {
        return store.getClass() == Object[].class;
    }

    public long[] longs() {
        return (long[]) store;
    }

    public double[] doubles() {
        return (double[]) store;
    }

    public Object[] objects() {
        return CompilerDirectives.castExact(store, Object[].class);
    }

    Object get(int index) {
        return holdsLongs() ? (Object) longs()[index] : holdsDoubles() ? (Object) doubles()[index] : objects()[index];
    }

    public void set(int index, Object value) {
        if (holdsLongs() && value instanceof Long number) {
            longs()[index] = number;
        } else if (holdsDoubles() && value instanceof Double number) {
            doubles()[index] = number;
        } else {
            if (!holdsObjects()) {
                box();
            }
            setObject(index, value);
        }
    }

    /** For an array that {@link #holdsObjects}. */
    public void setObject(int index, Object value) {
        objects()[index] = value;
        note(value);
    }

    private void note(Object element) {
        if (element instanceof FrugalArray || element instanceof FrugalObject || element instanceof FrugalClosure) {
            hasHeldContainers = true;
        }
    }

    /** Whether an element has ever been an array, an object or a closure. */
    public boolean hasHeldContainers() {
        return hasHeldContainers;
    }

    @TruffleBoundary
    private void box() {
        Object[] boxed = new Object[capacity()];
        for (int i = 0; i < length; i++) {
            boxed[i] = get(i);
        }
        store = boxed;
    }

    private int capacity() {
        return holdsLongs() ? longs().length : holdsDoubles() ? doubles().length : objects().length;
    }

    /** The usual cases come first, each with one test of the store. */
    void push(Object value) {
        int at = length;
        if (value instanceof Long number) {
            if (usually(store instanceof long[] longs && at < longs.length)) {
                longs()[at] = number;
                length = at + 1;
                return;
            }
        } else if (value instanceof Double number) {
            if (usually(store instanceof double[] doubles && at < doubles.length)) {
                doubles()[at] = number;
                length = at + 1;
                return;
            }
        } else if (usually(holdsObjects() && at < objects().length)) {
            setObject(at, value);
            length = at + 1;
            return;
        }
        pushSlowly(value);
    }

    private static boolean usually(boolean condition) {
        return CompilerDirectives.injectBranchProbability(CompilerDirectives.FASTPATH_PROBABILITY, condition);
    }

    @TruffleBoundary
    private void pushSlowly(Object value) {
        if (length == capacity()) {
            grow(value);
        }
        set(length, value);
        length++;
    }

    private void grow(Object next) {
        int capacity = (int) Math.min(2L * length + 4, LONGEST);
        store = length == 0
                ? filled(capacity, next).store
                : holdsLongs()
                        ? Arrays.copyOf(longs(), capacity)
                        : holdsDoubles() ? Arrays.copyOf(doubles(), capacity) : Arrays.copyOf(objects(), capacity);
    }

    Object pop() {
        Object last = get(--length);
        if (holdsObjects()) {
            objects()[length] = Null.INSTANCE;
        }
        return last;
    }

    @ExportMessage
    boolean hasArrayElements() {
        return true;
    }

    @ExportMessage
    long getArraySize() {
        return length;
    }

    @ExportMessage(name = "isArrayElementReadable")
    @ExportMessage(name = "isArrayElementModifiable")
    boolean hasElement(long index) {
        return contains(index);
    }

    @ExportMessage
    boolean isArrayElementInsertable(long index) {
        return index == length;
    }

    @ExportMessage
    Object readArrayElement(long index) throws InvalidArrayIndexException {
        if (!contains(index)) {
            throw InvalidArrayIndexException.create(index);
        }
        return get((int) index);
    }

    @ExportMessage
    void writeArrayElement(long index, Object value) throws InvalidArrayIndexException {
        if (index == length) {
            push(Foreign.admit(value));
            Watch.written(this, PUSHED);
        } else if (contains(index)) {
            set((int) index, Foreign.admit(value));
            Watch.written(this, Kinds.ELEMENTS);
        } else {
            throw InvalidArrayIndexException.create(index);
        }
    }

    @ExportMessage
    @Override
    Object toDisplayString(boolean allowSideEffects) {
        return allowSideEffects ? Text.display(null, this) : Text.display(this);
    }

    @ExportMessage
    TriState isIdenticalOrUndefined(Object other) {
        return other instanceof FrugalArray ? TriState.valueOf(this == other) : TriState.UNDEFINED;
    }

    @ExportMessage
    @TruffleBoundary
    int identityHashCode() {
        return System.identityHashCode(this);
    }
}
