package dev.frugal.js.array;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.runtime.array.DynamicArray;
import com.oracle.truffle.js.runtime.array.ScriptArray;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import java.util.List;

/** A way to store an array's elements that hands each access on to one of GraalJS's own. */
abstract class ForwardingArray extends DynamicArray {
    ForwardingArray(int integrityLevel, DynamicArrayCache cache) {
        super(integrityLevel, cache);
    }

    /** The strategy that reads the array's storage. A caller may still have this one after the array has left it. */
    abstract ScriptArray forReading(JSDynamicObject array);

    /** The strategy that the array has from now on, since it is about to change. */
    abstract ScriptArray forWriting(JSDynamicObject array);

    @Override
    public Object getElement(JSDynamicObject array, long index) {
        return forReading(array).getElement(array, index);
    }

    @Override
    public Object getElementInBounds(JSDynamicObject array, long index) {
        return forReading(array).getElementInBounds(array, index);
    }

    @Override
    public boolean hasElement(JSDynamicObject array, long index) {
        return forReading(array).hasElement(array, index);
    }

    @Override
    public long length(JSDynamicObject array) {
        return forReading(array).length(array);
    }

    @Override
    public int lengthInt(JSDynamicObject array) {
        return forReading(array).lengthInt(array);
    }

    @Override
    public long firstElementIndex(JSDynamicObject array) {
        return forReading(array).firstElementIndex(array);
    }

    @Override
    public long lastElementIndex(JSDynamicObject array) {
        return forReading(array).lastElementIndex(array);
    }

    @Override
    public long nextElementIndex(JSDynamicObject array, long index) {
        return forReading(array).nextElementIndex(array, index);
    }

    @Override
    public long previousElementIndex(JSDynamicObject array, long index) {
        return forReading(array).previousElementIndex(array, index);
    }

    @Override
    public boolean hasHoles(JSDynamicObject array) {
        return forReading(array).hasHoles(array);
    }

    @Override
    public boolean hasHolesOrUnused(JSDynamicObject array) {
        return forReading(array).hasHolesOrUnused(array);
    }

    @Override
    @TruffleBoundary
    public List<Object> ownPropertyKeys(JSDynamicObject array) {
        return forReading(array).ownPropertyKeys(array);
    }

    @Override
    @TruffleBoundary
    public ScriptArray setElementImpl(JSDynamicObject array, long index, Object value, boolean strict) {
        return forWriting(array).setElementImpl(array, index, value, strict);
    }

    @Override
    @TruffleBoundary
    public ScriptArray deleteElementImpl(JSDynamicObject array, long index, boolean strict) {
        return forWriting(array).deleteElementImpl(array, index, strict);
    }

    /** A push sets the length that its store has already made. */
    @Override
    public ScriptArray setLengthImpl(JSDynamicObject array, long length, Node node, SetLengthProfileAccess profile) {
        return length == length(array) ? JSAbstractArray.arrayGetArrayType(array) : resized(array, length);
    }

    @TruffleBoundary
    private ScriptArray resized(JSDynamicObject array, long length) {
        return forWriting(array).setLengthImpl(array, length, null, SetLengthProfileAccess.getUncached());
    }

    @Override
    @TruffleBoundary
    public ScriptArray removeRangeImpl(JSDynamicObject array, long start, long end) {
        return forWriting(array).removeRangeImpl(array, start, end);
    }

    @Override
    @TruffleBoundary
    public ScriptArray shiftRangeImpl(JSDynamicObject array, long limit) {
        return forWriting(array).shiftRangeImpl(array, limit);
    }

    @Override
    @TruffleBoundary
    public ScriptArray addRangeImpl(JSDynamicObject array, long offset, int size) {
        return forWriting(array).addRangeImpl(array, offset, size);
    }
}
