package dev.frugal.js.array;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.runtime.array.DynamicArray;
import com.oracle.truffle.js.runtime.array.ScriptArray;
import com.oracle.truffle.js.runtime.array.dyn.AbstractConstantArray;
import com.oracle.truffle.js.runtime.array.dyn.AbstractWritableArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import java.util.List;

/**
 * A {@link WatchedArray} that GraalJS takes for constant, and so reads inline instead of by a call. It cannot stay on an array
 * that is pushed to.
 */
final class SettledArray extends AbstractConstantArray {
    final WatchedArray barrier;

    SettledArray(WatchedArray barrier) {
        super(INTEGRITY_LEVEL_NONE, createCache());
        this.barrier = barrier;
    }

    static boolean admits(WatchedArray barrier, JSArrayObject array) {
        return barrier.isExtensible()
                && !barrier.isLengthNotWritable()
                && !barrier.isHolesType()
                && !barrier.hasHolesOrUnused(array)
                && barrier.firstElementIndex(array) == 0
                && barrier.lastElementIndex(array) + 1 == barrier.length(array);
    }

    /** Ends the watch ahead of a store. One that appends gets the array the other barrier next time. */
    @TruffleBoundary
    private ScriptArray release(JSDynamicObject array, long index) {
        if (Watch.of((JSArrayObject) array) instanceof Watch watch && index == length(array)) {
            watch.notePush(index);
        }
        return barrier.forWriting(array);
    }

    @Override
    public Object getElementInBounds(JSDynamicObject array, int index) {
        return barrier.getElementInBounds(array, index);
    }

    @Override
    public AbstractWritableArray createWriteableInt(
            JSDynamicObject array, long index, int value, Node node, CreateWritableProfileAccess profile) {
        ScriptArray own = release(array, index);
        return own instanceof AbstractConstantArray constant
                ? constant.createWriteableInt(array, index, value, node, profile)
                : (AbstractWritableArray) own;
    }

    @Override
    public AbstractWritableArray createWriteableDouble(
            JSDynamicObject array, long index, double value, Node node, CreateWritableProfileAccess profile) {
        ScriptArray own = release(array, index);
        return own instanceof AbstractConstantArray constant
                ? constant.createWriteableDouble(array, index, value, node, profile)
                : (AbstractWritableArray) own;
    }

    @Override
    public AbstractWritableArray createWriteableObject(
            JSDynamicObject array, long index, Object value, Node node, CreateWritableProfileAccess profile) {
        ScriptArray own = release(array, index);
        return own instanceof AbstractConstantArray constant
                ? constant.createWriteableObject(array, index, value, node, profile)
                : (AbstractWritableArray) own;
    }

    @Override
    public AbstractWritableArray createWriteableJSObject(
            JSDynamicObject array, long index, JSDynamicObject value, Node node, CreateWritableProfileAccess profile) {
        ScriptArray own = release(array, index);
        return own instanceof AbstractConstantArray constant
                ? constant.createWriteableJSObject(array, index, value, node, profile)
                : (AbstractWritableArray) own;
    }

    @Override
    public ScriptArray deleteElementImpl(JSDynamicObject array, long index, boolean strict) {
        return barrier.deleteElementImpl(array, index, strict);
    }

    @Override
    public ScriptArray setLengthImpl(JSDynamicObject array, long length, Node node, SetLengthProfileAccess profile) {
        return barrier.setLengthImpl(array, length, node, profile);
    }

    @Override
    public ScriptArray removeRangeImpl(JSDynamicObject array, long start, long end) {
        return barrier.removeRangeImpl(array, start, end);
    }

    @Override
    public ScriptArray shiftRangeImpl(JSDynamicObject array, long limit) {
        return barrier.shiftRangeImpl(array, limit);
    }

    @Override
    public ScriptArray addRangeImpl(JSDynamicObject array, long offset, int size) {
        return barrier.addRangeImpl(array, offset, size);
    }

    @Override
    public Object cloneArray(JSDynamicObject array) {
        return barrier.cloneArray(array);
    }

    @Override
    public List<Object> ownPropertyKeys(JSDynamicObject array) {
        return barrier.ownPropertyKeys(array);
    }

    @Override
    public boolean hasElement(JSDynamicObject array, long index) {
        return barrier.hasElement(array, index);
    }

    @Override
    public long length(JSDynamicObject array) {
        return barrier.length(array);
    }

    @Override
    public int lengthInt(JSDynamicObject array) {
        return barrier.lengthInt(array);
    }

    @Override
    public ScriptArray seal() {
        return barrier.seal();
    }

    @Override
    public ScriptArray freeze() {
        return barrier.freeze();
    }

    @Override
    public ScriptArray preventExtensions() {
        return barrier.preventExtensions();
    }

    @Override
    public ScriptArray setLengthNotWritable() {
        return barrier.setLengthNotWritable();
    }

    @Override
    protected DynamicArray withIntegrityLevel(int level) {
        return barrier.withIntegrityLevel(level);
    }
}
