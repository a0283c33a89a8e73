package dev.frugal.js.array;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.nodes.access.ArrayLiteralNode;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.array.ArrayAllocationSite;
import com.oracle.truffle.js.runtime.array.DynamicArray;
import com.oracle.truffle.js.runtime.array.ScriptArray;
import com.oracle.truffle.js.runtime.array.SparseArray;
import com.oracle.truffle.js.runtime.array.dyn.AbstractConstantArray;
import com.oracle.truffle.js.runtime.array.dyn.ConstantDoubleArray;
import com.oracle.truffle.js.runtime.array.dyn.ConstantEmptyArray;
import com.oracle.truffle.js.runtime.array.dyn.ConstantIntArray;
import com.oracle.truffle.js.runtime.array.dyn.ZeroBasedIntArray;
import com.oracle.truffle.js.runtime.array.dyn.ZeroBasedObjectArray;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayBase;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Moves elements between arrays of the program's and Java's. */
public final class Storage {
    private Storage() {}

    /** An {@code int[]} or a {@code double[]} if all elements are of that type; else the elements as they are. */
    static Object narrowest(Object[] elements) {
        boolean areInts = elements.length > 0;
        boolean areDoubles = areInts;
        for (int e = 0; e < elements.length && (areInts || areDoubles); e++) {
            areInts &= elements[e] instanceof Integer;
            areDoubles &= elements[e] instanceof Double;
        }
        return areInts
                ? ArrayLiteralNode.createIntArray(elements)
                : areDoubles ? ArrayLiteralNode.createDoubleArray(elements) : elements;
    }

    /** Yields new arrays that share their elements until they are written to. */
    public static Supplier<Object> copyOnWrite(JSRealm realm, Object[] elements) {
        Object storage = narrowest(elements);
        DynamicArray strategy = storage instanceof int[]
                ? ConstantIntArray.createConstantIntArray()
                : storage instanceof double[]
                        ? ConstantDoubleArray.createConstantDoubleArray()
                        : ScriptArray.createConstantArray(elements);
        int length = elements.length;
        if (length == 0) {
            return () -> JSArray.createConstantEmptyArray(realm.getContext(), realm);
        }
        JSArrayObject original = JSArray.create(realm.getContext(), realm, strategy, storage, length);
        ArrayAllocationSite origin = new Origin(new WeakReference<>(original));
        return () -> {
            JSArrayObject copy = JSArray.create(realm.getContext(), realm, strategy, original.getArray(), length);
            Watch.SITE.set((JSArrayBase) copy, origin);
            return copy;
        };
    }

    /** It is weak, since a copy that has been written to must not hold its old elements. */
    private record Origin(WeakReference<JSArrayObject> original) implements ArrayAllocationSite {}

    /** For such an array that has not been written to, one with the same elements that no program has. Else the array itself. */
    public static JSArrayObject original(JSArrayObject array) {
        return JSAbstractArray.arrayGetAllocationSite(array) instanceof Origin origin
                        && origin.original.get() instanceof JSArrayObject original
                        && array.getArrayType() instanceof AbstractConstantArray
                        && array.getArray() == original.getArray()
                ? original
                : array;
    }

    /** Gives storage to an array that has never had any, so that it can be watched. */
    public static void giveRoomIfEmpty(JSArrayObject array) {
        if (array.getArrayType() instanceof ConstantEmptyArray none
                && none.length(array) == 0
                && none.isExtensible()
                && !none.isLengthNotWritable()) {
            array.setArrayType(ZeroBasedIntArray.makeZeroBasedIntArray(array, 0, 0, new int[0], 0));
        }
    }

    /** Whether a plain array has all its elements. It takes no look at each. */
    @TruffleBoundary
    public static boolean hasNoHole(JSArrayObject array) {
        ScriptArray strategy = array.getArrayType();
        long length = strategy.length(array);
        return length == 0
                || (!(strategy instanceof SparseArray || strategy.hasHoles(array))
                        && strategy.hasElement(array, 0)
                        && strategy.hasElement(array, length - 1));
    }

    /** The elements of a plain array, or null if it has a hole. */
    @TruffleBoundary
    public static Object @Nullable [] elements(JSArrayObject array) {
        if (RopeArray.ropeOf(array) instanceof Rope rope) {
            return rope.toArray();
        }
        ScriptArray strategy = array.getArrayType();
        if (strategy instanceof ZeroBasedObjectArray
                && JSAbstractArray.arrayGetUsedLength(array) == strategy.length(array)) {
            return Arrays.copyOf((Object[]) array.getArray(), strategy.lengthInt(array), Object[].class);
        }
        if (strategy instanceof SparseArray || strategy.length(array) > strategy.lastElementIndex(array) + 1) {
            return null;
        }
        Object[] elements = new Object[strategy.lengthInt(array)];
        for (int e = 0; e < elements.length; e++) {
            if (!strategy.hasElement(array, e)) {
                return null;
            }
            elements[e] = strategy.getElement(array, e);
        }
        return elements;
    }
}
