package dev.frugal.js;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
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
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.JSProperty;
import com.oracle.truffle.js.runtime.objects.JSShape;
import com.oracle.truffle.js.runtime.objects.Null;
import org.jspecify.annotations.Nullable;

/** Tells whether getting or setting one property of an object would find plain data, and so run no guest code. */
final class Lookup extends Node {
    enum Found {
        OWN,
        OWN_CONSTANT,
        INHERITED,
        ABSENT,
        /** An accessor, a proxy or the like is in the way. */
        EXOTIC
    }

    private static final int MOST_CACHED = 8;

    /** The prototypes that were passed on the way, with the shapes that they had. */
    private record Link(
            JSDynamicObject prototype,
            Shape shape,
            @Nullable Link next) {}

    private record Entry(
            Shape shape,
            @Nullable Link chain,
            Found found,
            int count,
            @Nullable Entry earlier) {}

    private final Object key;

    @CompilationFinal
    private @Nullable Entry cache;

    @CompilationFinal
    private boolean isFull;

    Lookup(Object key) {
        this.key = key;
    }

    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_EXPLODE_UNTIL_RETURN)
    Found find(JSDynamicObject object) {
        Shape shape = object.getShape();
        for (Entry entry = cache; entry != null; entry = entry.earlier) {
            if (entry.shape == shape && holds(entry.chain)) {
                return entry.found;
            }
        }
        if (isFull) {
            return search(object, false);
        }
        CompilerDirectives.transferToInterpreterAndInvalidate();
        return search(object, true);
    }

    @ExplodeLoop
    private static boolean holds(@Nullable Link chain) {
        boolean holds = true;
        for (Link link = chain; link != null; link = link.next) {
            holds &= link.prototype.getShape() == link.shape;
        }
        return holds;
    }

    @TruffleBoundary
    private Found search(JSDynamicObject object, boolean caches) {
        Link chain = null;
        boolean isFixed = true;
        Found found = Found.ABSENT;
        for (JSDynamicObject holder = object; holder != Null.instance; ) {
            Shape shape = holder.getShape();
            chain = holder == object ? null : new Link(holder, shape, chain);
            Property property = shape.getProperty(key);
            if (!isOrdinary(JSShape.getJSClass(shape))
                    || (property != null && (!JSProperty.isData(property) || JSProperty.isDataSpecial(property)))) {
                found = Found.EXOTIC;
                break;
            }
            if (property != null) {
                found = holder != object
                        ? Found.INHERITED
                        : JSProperty.isConst(property) ? Found.OWN_CONSTANT : Found.OWN;
                break;
            }
            // Where contexts share code, the shape does not say which prototype an object has.
            isFixed &= JSShape.isPrototypeInShape(shape);
            holder = JSObjectUtil.getPrototype(holder);
        }
        if (caches) {
            Entry earlier = cache;
            int count = earlier == null ? 1 : earlier.count + 1;
            isFull = !isFixed || count >= MOST_CACHED;
            cache = isFixed ? new Entry(object.getShape(), chain, found, count, earlier) : earlier;
        }
        return found;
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
