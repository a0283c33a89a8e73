package dev.frugal.js;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.object.DynamicObjectLibrary;
import com.oracle.truffle.api.object.Property;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSClass;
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
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells whether getting or setting one property of an object would find plain data, and so run no guest code. */
final class Lookup extends Node {
    enum Found {
        OWN,
        OWN_READ_ONLY,
        OWN_CONSTANT,
        INHERITED,
        INHERITED_READ_ONLY,
        ABSENT,
        /** An accessor, a proxy or the like is in the way. */
        EXOTIC;

        boolean isOwn() {
            return this == OWN || this == OWN_READ_ONLY || this == OWN_CONSTANT;
        }

        /** Whether a store would succeed. The wording of one that fails may run a getter. */
        boolean admitsStore(JSDynamicObject object) {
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

        boolean fits(JSDynamicObject object) {
            return object.getShape() == shape
                    && (rest == null
                            || prototypes == null
                            || rest.fits((JSDynamicObject)
                                    prototypes.getOrDefault(object, JSObject.HIDDEN_PROTO, Null.instance)));
        }
    }

    private static final class Entry extends Node {
        final Found found;
        final int count;

        @Child
        Chain chain;

        @Child
        @Nullable
        Entry earlier;

        Entry(Chain chain, Found found, @Nullable Entry earlier) {
            this.chain = chain;
            this.found = found;
            this.earlier = earlier;
            count = earlier == null ? 1 : earlier.count + 1;
        }
    }

    private final Object key;

    @Child
    private @Nullable Entry cache;

    Lookup(Object key) {
        this.key = key;
    }

    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_EXPLODE_UNTIL_RETURN)
    Found find(JSDynamicObject object) {
        Entry latest = cache;
        for (Entry entry = latest; entry != null; entry = entry.earlier) {
            if (entry.chain.fits(object)) {
                return entry.found;
            }
        }
        if (latest != null && latest.count >= MOST_CACHED) {
            return search(object, key, null);
        }
        CompilerDirectives.transferToInterpreterAndInvalidate();
        List<JSDynamicObject> holders = new ArrayList<>();
        Found found = search(object, key, holders);
        cache = insert(new Entry(new Chain(holders), found, latest));
        return found;
    }

    /** Adds the objects that it looks at to {@code holders}, down to the null that ends the chain. */
    @TruffleBoundary
    static Found search(JSDynamicObject object, Object key, @Nullable List<JSDynamicObject> holders) {
        for (JSDynamicObject holder = object; ; holder = JSObjectUtil.getPrototype(holder)) {
            if (holders != null) {
                holders.add(holder);
            }
            if (holder == Null.instance) {
                return Found.ABSENT;
            }
            Property property = holder.getShape().getProperty(key);
            if (!isOrdinary(JSShape.getJSClass(holder.getShape()))
                    || (property != null && (!JSProperty.isData(property) || JSProperty.isDataSpecial(property)))) {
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

    /** Whether an object of the class has all its named properties in its shape. */
    private static boolean isOrdinary(JSClass kind) {
        return kind instanceof JSOrdinary
                || kind == JSObjectPrototype.INSTANCE
                || kind == JSArray.INSTANCE
                || kind == JSFunction.INSTANCE
                || kind == JSGlobal.INSTANCE
                || kind == JSString.INSTANCE
                || kind == JSNumber.INSTANCE;
    }
}
