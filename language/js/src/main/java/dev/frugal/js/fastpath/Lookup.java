package dev.frugal.js.fastpath;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.object.DynamicObjectLibrary;
import com.oracle.truffle.api.object.Property;
import com.oracle.truffle.api.object.PropertyGetter;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.BigInt;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayIterator;
import com.oracle.truffle.js.runtime.builtins.JSBoolean;
import com.oracle.truffle.js.runtime.builtins.JSClass;
import com.oracle.truffle.js.runtime.builtins.JSForInIterator;
import com.oracle.truffle.js.runtime.builtins.JSFunction;
import com.oracle.truffle.js.runtime.builtins.JSGlobal;
import com.oracle.truffle.js.runtime.builtins.JSNumber;
import com.oracle.truffle.js.runtime.builtins.JSObjectPrototype;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.builtins.JSString;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.JSProperty;
import com.oracle.truffle.js.runtime.objects.JSShape;
import com.oracle.truffle.js.runtime.objects.Null;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.truffle.hosting.Kinds;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells whether getting or setting one property of an object would find plain data, and so run no guest code. */
public final class Lookup extends Node {
    public enum Found {
        OWN,
        OWN_READ_ONLY,
        OWN_CONSTANT,
        INHERITED,
        INHERITED_READ_ONLY,
        ABSENT,
        /** An accessor, a proxy or the like is in the way. */
        EXOTIC;

        public boolean isOwn() {
            return this == OWN || this == OWN_READ_ONLY || this == OWN_CONSTANT;
        }

        /** Whether a store would succeed. The wording of one that fails may run a getter. */
        public boolean admitsStore(JSDynamicObject object) {
            return this == OWN || ((this == INHERITED || this == ABSENT) && JSShape.isExtensible(object.getShape()));
        }
    }

    private static final int MOST_CACHED = 8;

    /** The shapes of an object and of the prototypes that a search has passed. Contexts that share code share those too. */
    private static final class Chain extends Node {
        private final Shape shape;

        @Child
        private @Nullable DynamicObjectLibrary prototypes;

        @Child
        private @Nullable Chain rest;

        Chain(List<JSDynamicObject> holders) {
            shape = holders.getFirst().getShape();
            if (holders.size() > 1) {
                prototypes = DynamicObjectLibrary.getFactory().create(holders.getFirst());
                rest = new Chain(holders.subList(1, holders.size()));
            }
        }

        /** The last of the holders, if all have their shapes; else null. */
        @Nullable
        JSDynamicObject end(JSDynamicObject object) {
            if (object.getShape() != shape) {
                return null;
            }
            return rest == null || prototypes == null
                    ? object
                    : rest.end((JSDynamicObject) prototypes.getOrDefault(object, JSObject.HIDDEN_PROTO, Null.instance));
        }
    }

    private static final class Entry extends Node {
        final Found found;
        final int count;

        /** Null unless the last holder has data or an accessor. */
        final @Nullable PropertyGetter getter;

        @Child
        Chain chain;

        @Child
        @Nullable
        Entry earlier;

        Entry(List<JSDynamicObject> holders, Object key, Found found, @Nullable Entry earlier) {
            chain = new Chain(holders);
            getter = stores(holders.getLast(), key)
                    ? holders.getLast().getShape().makePropertyGetter(key)
                    : null;
            this.found = found;
            this.earlier = earlier;
            count = earlier == null ? 1 : earlier.count + 1;
        }
    }

    private final Object key;

    @Child
    private @Nullable Entry cache;

    public Lookup(Object key) {
        this.key = key;
    }

    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_EXPLODE_UNTIL_RETURN)
    public Found find(JSDynamicObject object) {
        for (Entry entry = cache; entry != null; entry = entry.earlier) {
            if (entry.chain.end(object) != null) {
                return entry.found;
            }
        }
        return miss(object);
    }

    /** It tests no shape again: Graal would turn that into a guard that always fails, and might hoist it out of a loop. */
    private Found miss(JSDynamicObject object) {
        Entry latest = cache;
        if (latest != null && latest.count >= MOST_CACHED) {
            return search(object, key, null);
        }
        CompilerDirectives.transferToInterpreterAndInvalidate();
        List<JSDynamicObject> holders = new ArrayList<>();
        Found found = search(object, key, holders);
        cache = insert(new Entry(holders, key, found, latest));
        return found;
    }

    /** What the property has, which may be an accessor; or else {@link Found#ABSENT} or {@link Found#EXOTIC}. */
    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_EXPLODE_UNTIL_RETURN)
    public Object stored(JSDynamicObject object) {
        for (Entry entry = cache; entry != null; entry = entry.earlier) {
            if (entry.chain.end(object) instanceof JSDynamicObject holder) {
                return entry.getter != null
                        ? entry.getter.get(holder)
                        : entry.found == Found.ABSENT ? Found.ABSENT : Found.EXOTIC;
            }
        }
        miss(object);
        return storedIn(object, key);
    }

    @TruffleBoundary
    public static Object storedIn(JSDynamicObject object, Object key) {
        for (JSDynamicObject holder = object; holder != Null.instance; holder = JSObjectUtil.getPrototype(holder)) {
            if (!isOrdinary(holder, key) || holder.getShape().hasProperty(key)) {
                return stores(holder, key)
                        ? DynamicObjectLibrary.getUncached().getOrDefault(holder, key, null)
                        : Found.EXOTIC;
            }
        }
        return Found.ABSENT;
    }

    private static boolean stores(JSDynamicObject holder, Object key) {
        return holder != Null.instance
                && isOrdinary(holder, key)
                && holder.getShape().getProperty(key) instanceof Property property
                && !JSProperty.isDataSpecial(property);
    }

    public static boolean isPlainData(Property property) {
        return JSProperty.isData(property) && !JSProperty.isDataSpecial(property);
    }

    /** The object at which a lookup on a value starts. It must be no null, undefined or symbol. */
    public static JSDynamicObject holder(Object receiver, JSRealm realm) {
        if (receiver instanceof JSDynamicObject object) {
            return object;
        }
        return receiver instanceof TruffleString
                ? realm.getStringPrototype()
                : receiver instanceof BigInt
                        ? realm.getBigIntPrototype()
                        : receiver instanceof Boolean ? realm.getBooleanPrototype() : realm.getNumberPrototype();
    }

    /** Adds the objects that it looks at to {@code holders}, down to the null that ends the chain. */
    @TruffleBoundary
    public static Found search(JSDynamicObject object, Object key, @Nullable List<JSDynamicObject> holders) {
        for (JSDynamicObject holder = object; ; holder = JSObjectUtil.getPrototype(holder)) {
            if (holders != null) {
                holders.add(holder);
            }
            if (holder == Null.instance) {
                return Found.ABSENT;
            }
            Property property = holder.getShape().getProperty(key);
            if (!isOrdinary(holder, key) || (property != null && !isPlainData(property))) {
                return Found.EXOTIC;
            }
            if (property != null && holder != object) {
                return JSProperty.isWritable(property) ? Found.INHERITED : Found.INHERITED_READ_ONLY;
            }
            if (property != null) {
                return JSProperty.isConst(property)
                        ? Found.OWN_CONSTANT
                        : JSProperty.isWritable(property) ? Found.OWN : Found.OWN_READ_ONLY;
            }
        }
    }

    /** Whether an object would have the property in its shape. Other objects than ordinary ones may keep elements elsewhere. */
    private static boolean isOrdinary(JSDynamicObject holder, Object key) {
        JSClass kind = JSShape.getJSClass(holder.getShape());
        if (kind instanceof JSOrdinary || kind == JSObjectPrototype.INSTANCE) {
            return true;
        }
        if (key instanceof TruffleString name && JSRuntime.canonicalNumericIndexString(name) != Undefined.instance) {
            return false;
        }
        return (Kind.of(holder) & Kinds.DECLARED) != 0
                || kind == JSForInIterator.INSTANCE
                || kind == JSArrayIterator.INSTANCE
                || kind == JSBoolean.INSTANCE
                || kind == JSArray.INSTANCE
                || kind == JSFunction.INSTANCE
                || kind == JSGlobal.INSTANCE
                || kind == JSString.INSTANCE
                || kind == JSNumber.INSTANCE;
    }
}
