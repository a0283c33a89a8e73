package dev.frugal.js.builtin;

import static dev.frugal.truffle.hosting.Kinds.ANY;
import static dev.frugal.truffle.hosting.Kinds.ARRAY;
import static dev.frugal.truffle.hosting.Kinds.BOOLEAN;
import static dev.frugal.truffle.hosting.Kinds.FLOAT;
import static dev.frugal.truffle.hosting.Kinds.OBJECT;
import static dev.frugal.truffle.hosting.Kinds.STRING;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.object.Property;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSDictionary;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSShape;
import dev.frugal.cost.Prices;
import dev.frugal.js.array.Storage;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Lookup;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.version.PropertyVersions;
import dev.frugal.truffle.Recording;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ordinary objects as a whole: their keys and their values. */
public final class PlainObjects {
    private static final Use KEYS = Use.ALLOCATES.reading(Heaps.PROPERTIES, Builtin.FIRST, Data.KEYS);
    private static final Use VALUES = Use.ALLOCATES.reading(Heaps.PROPERTIES, Builtin.FIRST, Data.ENTRIES);

    static final List<Builtin> BUILTINS = List.of(
            Builtin.row("Object.", "keys", ANY, ARRAY, Prices.TRAVERSAL, KEYS).taking(OBJECT),
            Builtin.row("Object.", "values", ANY, ARRAY, Prices.TRAVERSAL, VALUES)
                    .taking(OBJECT),
            Builtin.row("Object.", "entries", ANY, ARRAY, Prices.FORMATTING, VALUES.deeply())
                    .taking(OBJECT),
            Builtin.row("Object.", "hasOwn", ANY, BOOLEAN, Prices.LOOKUP, KEYS.yielding(0))
                    .taking(OBJECT, STRING | FLOAT),
            Builtin.row(
                            "Object.prototype.",
                            "hasOwnProperty",
                            OBJECT,
                            BOOLEAN,
                            Prices.LOOKUP,
                            Use.reading(Heaps.PROPERTIES, Data.KEYS))
                    .taking(STRING | FLOAT));

    enum Data implements Need.Check {
        /** An object of any layout. */
        KEYS,
        /** One whose shape has all its properties, none of them an accessor. */
        ENTRIES;

        @Override
        public boolean isMet(Object value, JSContext context) {
            return !(value instanceof JSObject object)
                    || (this == KEYS
                            ? JSOrdinary.isJSOrdinaryObject(object) || JSDictionary.isJSDictionaryObject(object)
                            : holdsData(object));
        }

        @Override
        public void watch(Recording recording, Object value) {
            if (!(value instanceof JSObject object)) {
                return;
            }
            if (!JSOrdinary.isJSOrdinaryObject(object) && !recording.isOwn(object)) {
                recording.refuse();
            } else if (this == KEYS) {
                PropertyVersions.keys(recording, object);
            } else {
                PropertyVersions.entries(recording, object);
            }
        }
    }

    private PlainObjects() {}

    /** In the order of their making. GraalJS keeps the list with the shape. It is empty if none has a name and is enumerable. */
    private static List<Property> properties(JSObject object) {
        return JSShape.getPropertiesIfHasEnumerablePropertyNames(object.getShape());
    }

    @TruffleBoundary
    private static boolean holdsData(JSObject object) {
        for (Property property : object.getShape().getProperties()) {
            if (!Lookup.isPlainData(property)) {
                return false;
            }
        }
        return JSOrdinary.isJSOrdinaryObject(object);
    }

    /** Those of an ordinary object's properties, of which at least the enumerable ones with names are there. Null if one is an accessor. */
    @SuppressWarnings("deprecation") // The library would look each key up again.
    static Object @Nullable [] values(JSObject object) {
        if (!JSOrdinary.isJSOrdinaryObject(object)) {
            return null;
        }
        List<Property> properties = properties(object);
        Object[] values = new Object[properties.size()];
        for (int p = 0; p < values.length; p++) {
            if (!Lookup.isPlainData(properties.get(p))) {
                return null;
            }
            values[p] = properties.get(p).getLocation().get(object);
        }
        return values;
    }

    /** What an array or an object holds, as far as a walk of plain data gets. */
    public static List<Object> parts(Object whole) {
        Object[] parts = whole instanceof JSArrayObject array
                ? Storage.elements(array)
                : whole instanceof JSObject object ? values(object) : null;
        if (parts == null && whole instanceof JSObject object && JSDictionary.isJSDictionaryObject(object)) {
            return JSObject.ownPropertyKeys(object).stream()
                    .map(key -> JSObject.getOwnProperty(object, key).getValue())
                    .toList();
        }
        return parts == null ? List.of() : Arrays.asList(parts);
    }
}
