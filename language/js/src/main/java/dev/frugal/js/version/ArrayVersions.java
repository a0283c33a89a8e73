package dev.frugal.js.version;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.array.ScriptArray;
import com.oracle.truffle.js.runtime.array.dyn.AbstractConstantArray;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import dev.frugal.js.array.RopeArray;
import dev.frugal.js.array.Storage;
import dev.frugal.js.array.Watch;
import dev.frugal.truffle.Recording;
import java.util.function.BooleanSupplier;

/** Proves that the elements of plain arrays are unchanged. The short arrays that one recording is the first to read share a {@link Watch}. */
public final class ArrayVersions {
    /** For constant storage that cannot be watched. Any write replaces it. */
    private record Unwritten(JSArrayObject array, ScriptArray strategy, Object storage, long length)
            implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            return array.getArrayType() == strategy
                    && array.getArray() == storage
                    && JSAbstractArray.arrayGetLength(array) == length;
        }
    }

    /** The elements that a short array has had. It is no proof, since it goes by their hashes. */
    private record Sample(JSArrayObject array, ScriptArray strategy, long length, int hash) implements BooleanSupplier {
        static Sample of(JSArrayObject array) {
            long length = JSAbstractArray.arrayGetLength(array);
            return new Sample(array, array.getArrayType(), length, hashOf(array, length));
        }

        private static int hashOf(JSArrayObject array, long length) {
            int hash = 0;
            for (long e = 0; e < length; e++) {
                Object element = array.getArrayType().getElement(array, e);
                hash = 31 * hash + (element instanceof Number ? element.hashCode() : System.identityHashCode(element));
            }
            return hash;
        }

        @Override
        public boolean getAsBoolean() {
            return array.getArrayType() == strategy && hashOf(array, length) == hash;
        }
    }

    /** An array of this length may be one that keeps growing, and so gets a watch of its own. */
    private static final int LONG = 12;

    private ArrayVersions() {}

    /** Whether the elements that the array has are covered already. */
    public static boolean isCovered(Recording recording, JSArrayObject array) {
        return Watch.of(array) instanceof Watch watch && watch.lastReader == recording.id;
    }

    /** Covers one element, which stays so while the array only grows. */
    @TruffleBoundary
    public static void element(Recording recording, JSArrayObject array, int index) {
        boolean isThere = array.getArrayType().hasElement(array, index);
        cover(recording, array, !isThere, !isThere);
    }

    @TruffleBoundary
    public static void length(Recording recording, JSArrayObject array) {
        cover(recording, array, true, false);
    }

    /** Covers the length and all elements. */
    @TruffleBoundary
    public static void contents(Recording recording, JSArrayObject array) {
        ScriptArray strategy = RopeArray.flatten(array);
        cover(
                recording,
                array,
                true,
                strategy.hasHolesOrUnused(array)
                        || strategy.firstElementIndex(array) > 0
                        || strategy.lastElementIndex(array) + 1 < strategy.length(array));
    }

    /** Covers that an array inherits no element, which would show through a hole or intercept a store to one. */
    public static void noneInherited(Recording recording, JSArrayObject array) {
        recording.dependOn(JSObject.getJSContext(array).getArrayPrototypeNoElementsAssumption());
    }

    private static void cover(Recording recording, JSArrayObject array, boolean withLength, boolean withHoles) {
        if (withHoles) {
            noneInherited(recording, array);
            PropertyVersions.keys(recording, array);
        }
        if (Watch.of(array) == null && recording.isOwn(array)) {
            return;
        }
        if (Watch.admits(array) && JSAbstractArray.arrayGetLength(array) < LONG && !recording.allowsMark()) {
            recording.dependOn(Sample.of(array));
            return;
        }
        if (recording.size() >= LONG) {
            Storage.giveRoomIfEmpty(array);
        }
        ScriptArray strategy = RopeArray.flatten(array);
        if (Watch.admits(array) && strategy.length(array) >= LONG) {
            Watch.addAlone(array);
        } else if (Watch.admits(array)) {
            Watched.by(recording).shared().add(array);
        }
        if (Watch.of(array) instanceof Watch watch) {
            recording.dependOn(watch.version(withLength));
            if (watch.lastReader != recording.id) {
                watch.lastReader = recording.id;
                Watched.by(recording).arrays().add(array);
            }
        } else if (strategy instanceof AbstractConstantArray) {
            recording.dependOn(new Unwritten(array, strategy, array.getArray(), JSAbstractArray.arrayGetLength(array)));
        } else {
            recording.refuse();
        }
    }
}
