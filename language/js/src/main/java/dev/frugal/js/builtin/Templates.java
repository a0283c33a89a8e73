package dev.frugal.js.builtin;

import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSDateObject;
import com.oracle.truffle.js.runtime.builtins.JSDictionary;
import com.oracle.truffle.js.runtime.builtins.JSMapObject;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.builtins.JSRegExpObject;
import com.oracle.truffle.js.runtime.builtins.JSSetObject;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.JSOrdinaryObject;
import com.oracle.truffle.js.runtime.objects.JSShape;
import com.oracle.truffle.js.runtime.objects.PropertyDescriptor;
import dev.frugal.js.array.Storage;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Layout;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.hosting.Operator;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes what yields a kept result again. Each object that the result's computation has made is copied for each use. */
public final class Templates {
    private static final int DEEPEST = 32;

    private final Recording recording;
    private final JSRealm realm;

    /** An object that stands in two places would have to be one in each copy too. */
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));

    private int levels;

    private record Copying(Keeper.Template copy, int levels) implements Keeper.Template {
        @Override
        public Object make(@Nullable Recording around) {
            return copy.make(around);
        }
    }

    private Templates(Recording recording, JSRealm realm) {
        this.recording = recording;
        this.realm = realm;
    }

    /** Null if the result cannot be copied. */
    public static Keeper.@Nullable Template of(Object result, Recording recording) {
        if (result == Operator.BAILOUT) {
            return null;
        }
        if (!isNew(result, recording)) {
            return new Keeper.Same(result);
        }
        Templates maker = new Templates(recording, JSRealm.get(null));
        return maker.copying(result, DEEPEST) instanceof Keeper.Template copy ? new Copying(copy, maker.levels) : null;
    }

    private static boolean isNew(Object value, Recording recording) {
        return value instanceof JSObject && recording.isOwn(value);
    }

    private Keeper.@Nullable Template copying(Object made, int depth) {
        if (depth == 0 || !seen.add(made)) {
            return null;
        }
        levels = Math.max(levels, DEEPEST - depth + 1);
        Keeper.Template copy = switch (made) {
            case JSArrayObject array -> array(array, depth);
            case JSOrdinaryObject object when JSDictionary.isJSDictionaryObject(object) -> dictionary(object, depth);
            case JSOrdinaryObject object -> object(object, depth);
            case JSSetObject _, JSMapObject _ -> collection((JSObject) made, depth);
            default -> leaf(made) instanceof Supplier<Object> plain ? _ -> plain.get() : null;
        };
        return copy == null
                ? null
                : around -> {
                    Object object = copy.make(around);
                    if (around != null) {
                        around.own(object);
                    }
                    return object;
                };
    }

    /** For an object that holds no new one. */
    private @Nullable Supplier<Object> leaf(Object made) {
        return made instanceof JSDateObject date
                ? Dates.template(date, realm)
                : made instanceof JSRegExpObject pattern
                        ? Patterns.template(pattern, realm)
                        : Kind.of(made) == Kind.FORMAT.bit ? Formats.template((JSObject) made, realm) : null;
    }

    /** Puts its template in the place of each value that is new. Returns how many there are, or -1 if one has none. */
    private int replaceNew(Object[] values, int depth) {
        int count = 0;
        for (int v = 0; v < values.length; v++) {
            if (isNew(values[v], recording)) {
                if (!(copying(values[v], depth - 1) instanceof Keeper.Template part)) {
                    return -1;
                }
                values[v] = part;
                count++;
            }
        }
        return count;
    }

    private static Object[] instantiate(Object[] values, @Nullable Recording around) {
        Object[] copies = values.clone();
        for (int v = 0; v < copies.length; v++) {
            copies[v] = copies[v] instanceof Keeper.Template part ? part.make(around) : copies[v];
        }
        return copies;
    }

    /** That of a match has properties too. */
    private Keeper.@Nullable Template array(JSArrayObject array, int depth) {
        if (!JSShape.getEnumerablePropertyNames(array.getShape()).isEmpty()
                || !(Storage.elements(array) instanceof Object[] elements)) {
            return null;
        }
        JSRealm home = realm;
        int parts = replaceNew(elements, depth);
        if (parts == 0) {
            Supplier<Object> shared = Storage.copyOnWrite(home, elements);
            return _ -> shared.get();
        }
        return parts < 0
                ? null
                : around -> JSArray.createZeroBasedObjectArray(home.getContext(), home, instantiate(elements, around));
    }

    private Keeper.@Nullable Template collection(JSObject collection, int depth) {
        boolean isSet = collection instanceof JSSetObject;
        JSRealm home = realm;
        Object[] contents = KeyedCollections.contents(collection);
        return replaceNew(contents, depth) < 0
                ? null
                : around -> KeyedCollections.of(isSet, home, instantiate(contents, around));
    }

    private Keeper.@Nullable Template object(JSObject object, int depth) {
        Supplier<JSObject> blanks = blanks(object, realm);

        if (!(Layout.of(object, blanks.get()) instanceof Layout layout)) {
            return null;
        }

        Object[] values = layout.read(object);
        int parts = replaceNew(values, depth);
        return parts < 0
                ? null
                : around -> layout.fill(blanks.get(), parts == 0 ? values : instantiate(values, around));
    }

    /** GraalJS keeps the properties of an object in a hash table if their keys are numbers. */
    private Keeper.@Nullable Template dictionary(JSObject object, int depth) {
        List<Object> keys = JSObject.ownPropertyKeys(object);
        Object[] values = new Object[keys.size()];
        for (int k = 0; k < values.length; k++) {
            PropertyDescriptor own = JSObject.getOwnProperty(object, keys.get(k));
            if (!(own.isDataDescriptor() && own.getFlags() == JSAttributes.getDefault())) {
                return null;
            }
            values[k] = own.getValue();
        }
        if (JSObjectUtil.getPrototype(object) != realm.getObjectPrototype() || replaceNew(values, depth) < 0) {
            return null;
        }
        JSRealm home = realm;
        return around -> {
            JSObject copy = JSDictionary.create(home.getContext(), home);
            Object[] copies = instantiate(values, around);
            for (int k = 0; k < copies.length; k++) {
                JSRuntime.createDataProperty(copy, keys.get(k), copies[k]);
            }
            return copy;
        };
    }

    /** Yields empty objects like one, as its literal or its constructor would. */
    private static Supplier<JSObject> blanks(JSObject like, JSRealm realm) {
        JSDynamicObject prototype = JSObjectUtil.getPrototype(like);
        if (prototype == realm.getObjectPrototype()) {
            return () -> JSOrdinary.create(realm.getContext(), realm);
        }
        if (!JSShape.isPrototypeInShape(like.getShape())) {
            return () -> JSOrdinary.create(realm.getContext(), realm, prototype);
        }
        Shape empty = JSObjectUtil.getProtoChildShape(prototype, JSOrdinary.INSTANCE, realm.getContext());
        return () -> JSOrdinaryObject.create(empty, prototype);
    }
}
