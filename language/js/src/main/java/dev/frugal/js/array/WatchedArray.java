package dev.frugal.js.array;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.array.DynamicArray;
import com.oracle.truffle.js.runtime.array.ScriptArray;
import com.oracle.truffle.js.runtime.array.dyn.AbstractWritableArray;
import com.oracle.truffle.js.runtime.array.dyn.ConstantByteArray;
import com.oracle.truffle.js.runtime.array.dyn.ConstantDoubleArray;
import com.oracle.truffle.js.runtime.array.dyn.ConstantIntArray;
import com.oracle.truffle.js.runtime.array.dyn.ConstantObjectArray;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A write barrier. The storage is that of the strategy within, which the array gets back at its first change other than a push. */
final class WatchedArray extends ForwardingArray {
    /** GraalJS has a few dozen strategies, and its inline caches go by their identity. */
    private static final Map<ScriptArray, WatchedArray> WRAPPERS = new ConcurrentHashMap<>();

    final DynamicArray within;

    /** The same barrier, for an array that is dense and does not grow. */
    final SettledArray settled = new SettledArray(this);

    private WatchedArray(ScriptArray within) {
        super(INTEGRITY_LEVEL_NONE, createCache());
        this.within = (DynamicArray) within;
    }

    /** GraalJS treats the others specially. */
    static boolean canWrap(ScriptArray strategy) {
        return strategy instanceof AbstractWritableArray
                || strategy instanceof ConstantObjectArray
                || strategy instanceof ConstantIntArray
                || strategy instanceof ConstantByteArray
                || strategy instanceof ConstantDoubleArray;
    }

    /** Null if the array has no barrier. */
    static @Nullable WatchedArray of(JSDynamicObject array) {
        ScriptArray strategy = JSAbstractArray.arrayGetArrayType(array);
        return strategy instanceof SettledArray fast
                ? fast.barrier
                : strategy instanceof WatchedArray barrier ? barrier : null;
    }

    @TruffleBoundary
    static WatchedArray around(ScriptArray strategy) {
        return WRAPPERS.get(strategy) instanceof WatchedArray known
                ? known
                : WRAPPERS.computeIfAbsent(strategy, WatchedArray::new);
    }

    @Override
    ScriptArray forReading(JSDynamicObject array) {
        return within;
    }

    @Override
    public Object getElement(JSDynamicObject array, long index) {
        if (Watch.of((JSArrayObject) array) instanceof Watch watch && !watch.noteRead()) {
            Watch.remove((JSArrayObject) array);
        }
        return within.getElement(array, index);
    }

    @Override
    ScriptArray forWriting(JSDynamicObject array) {
        if (Watch.of((JSArrayObject) array) instanceof Watch watch) {
            watch.noteWrite();
        }
        if (of(array) instanceof WatchedArray present) {
            JSAbstractArray.arraySetArrayType(array, present.within);
        }
        return JSAbstractArray.arrayGetArrayType(array);
    }

    @Override
    @TruffleBoundary
    public ScriptArray setElementImpl(JSDynamicObject array, long index, Object value, boolean strict) {
        if (!(Watch.of((JSArrayObject) array) instanceof Watch watch)
                || index != within.length(array)
                || !watch.notePush(index)) {
            return super.setElementImpl(array, index, value, strict);
        }
        ScriptArray next = within.setElementImpl(array, index, value, strict);
        if (canWrap(next)) {
            next = next == within ? this : around(next);
        } else {
            watch.noteWrite();
        }
        JSAbstractArray.arraySetArrayType(array, next);
        return next;
    }

    @Override
    @TruffleBoundary
    public long firstElementIndex(JSDynamicObject array) {
        if (Watch.of((JSArrayObject) array) instanceof Watch watch) {
            watch.noteWalk((JSArrayObject) array);
        }
        return super.firstElementIndex(array);
    }

    @Override
    public Object cloneArray(JSDynamicObject array) {
        return within.cloneArray(array);
    }

    @Override
    public boolean isInBoundsFast(JSDynamicObject array, long index) {
        return within.isInBoundsFast(array, index);
    }

    @Override
    public boolean isHolesType() {
        return within.isHolesType();
    }

    @Override
    public boolean isSealed() {
        return within.isSealed();
    }

    @Override
    public boolean isFrozen() {
        return within.isFrozen();
    }

    @Override
    public boolean isExtensible() {
        return within.isExtensible();
    }

    @Override
    public boolean isLengthNotWritable() {
        return within.isLengthNotWritable();
    }

    @Override
    public ScriptArray seal() {
        return around(within.seal());
    }

    @Override
    public ScriptArray freeze() {
        return around(within.freeze());
    }

    @Override
    public ScriptArray preventExtensions() {
        return around(within.preventExtensions());
    }

    @Override
    public ScriptArray setLengthNotWritable() {
        return around(within.setLengthNotWritable());
    }

    @Override
    protected DynamicArray withIntegrityLevel(int level) {
        throw CompilerDirectives.shouldNotReachHere("the strategy within has the level");
    }
}
