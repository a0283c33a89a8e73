package dev.frugal.js.array;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.array.DynamicArray;
import com.oracle.truffle.js.runtime.array.ScriptArray;
import com.oracle.truffle.js.runtime.array.dyn.ZeroBasedDoubleArray;
import com.oracle.truffle.js.runtime.array.dyn.ZeroBasedIntArray;
import com.oracle.truffle.js.runtime.array.dyn.ZeroBasedObjectArray;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import org.jspecify.annotations.Nullable;

/** The strategy of an array whose elements are a {@link Rope}. The copy that was put off is made when they are first needed. */
public final class RopeArray extends ForwardingArray {
    private static final RopeArray PLAIN = new RopeArray(INTEGRITY_LEVEL_NONE, createCache());

    private RopeArray(int integrityLevel, DynamicArrayCache cache) {
        super(integrityLevel, cache);
    }

    public static JSArrayObject create(JSContext context, JSRealm realm, Rope elements) {
        return JSArray.create(context, realm, PLAIN, new Object[] {elements}, elements.length());
    }

    /** Null for an array that is stored in any other way. */
    public static @Nullable Rope ropeOf(JSDynamicObject array) {
        return JSAbstractArray.arrayGetArrayType(array) instanceof RopeArray
                ? (Rope) ((Object[]) JSAbstractArray.arrayGetArray(array))[0]
                : null;
    }

    public static boolean hasNoWatch(JSArrayObject array) {
        return array.getArrayType() instanceof RopeArray || !(array.getArrayType() instanceof ForwardingArray);
    }

    /** Gives other elements to an array that is extensible and has no watch. */
    public static void replace(JSArrayObject array, Rope elements) {
        array.setArray(new Object[] {elements});
        array.setArrayType(PLAIN);
        JSAbstractArray.arraySetLength(array, elements.length());
        JSAbstractArray.arraySetIndexOffset(array, 0);
        JSAbstractArray.arraySetArrayOffset(array, 0);
        JSAbstractArray.arraySetHoleCount(array, 0);
    }

    /** Makes the copy, if the array has yet to have it. */
    @TruffleBoundary
    public static ScriptArray flatten(JSDynamicObject array) {
        if (ropeOf(array) instanceof Rope rope) {
            int level = ((RopeArray) JSAbstractArray.arrayGetArrayType(array)).integrityLevel;
            int length = rope.length();
            Object storage = Storage.narrowest(rope.toArray());
            JSAbstractArray.arraySetArrayType(
                    array,
                    storage instanceof int[] ints
                            ? ZeroBasedIntArray.makeZeroBasedIntArray(array, length, length, ints, level)
                            : storage instanceof double[] doubles
                                    ? ZeroBasedDoubleArray.makeZeroBasedDoubleArray(
                                            array, length, length, doubles, level)
                                    : ZeroBasedObjectArray.makeZeroBasedObjectArray(
                                            array, length, length, (Object[]) storage, level));
        }
        return JSAbstractArray.arrayGetArrayType(array);
    }

    @Override
    ScriptArray forReading(JSDynamicObject array) {
        return flatten(array);
    }

    @Override
    ScriptArray forWriting(JSDynamicObject array) {
        return flatten(array);
    }

    @Override
    public long length(JSDynamicObject array) {
        return JSAbstractArray.arrayGetLength(array);
    }

    @Override
    public int lengthInt(JSDynamicObject array) {
        return (int) length(array);
    }

    @Override
    @TruffleBoundary
    public boolean hasElement(JSDynamicObject array, long index) {
        return ropeOf(array) != null ? index >= 0 && index < length(array) : super.hasElement(array, index);
    }

    @Override
    @TruffleBoundary
    public Object getElement(JSDynamicObject array, long index) {
        return ropeOf(array) instanceof Rope rope
                        && hasElement(array, index)
                        && rope.atHand((int) index) instanceof Object element
                ? element
                : super.getElement(array, index);
    }

    /** GraalJS asks these in its guards, where the strategy must not change. */
    @Override
    public boolean hasHoles(JSDynamicObject array) {
        return ropeOf(array) == null && super.hasHoles(array);
    }

    @Override
    public boolean hasHolesOrUnused(JSDynamicObject array) {
        return ropeOf(array) == null && super.hasHolesOrUnused(array);
    }

    @Override
    public Object cloneArray(JSDynamicObject array) {
        return JSAbstractArray.arrayGetArray(array);
    }

    @Override
    protected DynamicArray withIntegrityLevel(int level) {
        return new RopeArray(level, cache);
    }
}
