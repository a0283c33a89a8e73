package dev.frugal.js.version;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.object.DynamicObject;
import com.oracle.truffle.api.object.DynamicObjectLibrary;
import com.oracle.truffle.api.object.HiddenKey;
import com.oracle.truffle.api.object.Property;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.JSOrdinaryObject;
import dev.frugal.js.release.Internals;
import dev.frugal.js.release.Release;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves objects to <em>twins</em> of their shapes, which only watched objects have. What other objects have done to a shape's
 * assumptions then no longer counts.
 */
final class Twins {
    /** It comes last, so the properties keep their locations. */
    private static final HiddenKey LAST = new HiddenKey("watched");

    /** It comes first, so the properties get locations of their own. */
    private static final HiddenKey FIRST = new HiddenKey("watched anew");

    /** The shapes of a rebuilding that has been done, for the next object of the same shape. */
    @SuppressWarnings("ArrayRecordComponent") // Routes are never compared.
    private record Route(Shape from, Shape blank, Shape to, Property[] sources, Property[] targets) {}

    /** The fields in which a class of objects has its first properties, unless those are primitive. */
    private static final ClassValue<VarHandle[]> INLINE_FIELDS = new ClassValue<>() {
        @Override
        protected VarHandle[] computeValue(Class<?> layout) {
            return Stream.of(layout.getDeclaredFields())
                    .filter(field -> field.getType() == Object.class
                            && Stream.of(field.getAnnotations())
                                    .anyMatch(mark -> mark.annotationType().getEnclosingClass() == DynamicObject.class))
                    .map(field -> Internals.field(layout, field.getName(), Object.class))
                    .toArray(VarHandle[]::new);
        }
    };

    private final List<JSDynamicObject> moved = new ArrayList<>();
    private @Nullable Route latest;

    /**
     * Returns false if the object has such a twin already, or can have none.
     *
     * @param isWritten whether the location of interest has been written, in any object
     */
    boolean move(JSDynamicObject object, boolean isWritten) {
        Shape shape = object.getShape();
        if (!JSOrdinary.isJSOrdinaryObject(object)
                || shape.hasProperty(isWritten ? FIRST : LAST)
                || (isWritten && !canRebuild(shape))) {
            return false;
        }
        // This also ends the shape's leaf assumption, on which any cache rests that does not test the shape.
        DynamicObjectLibrary.getUncached().putConstant(object, LAST, true, 0);
        if (isWritten && !(latest instanceof Route route && route.from == shape && follow(route, object))) {
            Shape blank = rebuild(object, true);
            latest = routeOf(shape, blank, object.getShape());
        }
        moved.add(object);
        return true;
    }

    private static @Nullable Route routeOf(Shape from, Shape blank, Shape to) {
        Property[] sources = from.getPropertyListInternal(true).stream()
                .filter(property -> !isConstant(property))
                .toArray(Property[]::new);
        Property[] targets = Stream.of(sources)
                .map(property -> to.getProperty(property.getKey()))
                .toArray(Property[]::new);
        List<Property> start = blank.getPropertyListInternal(true);
        return start.stream().allMatch(Twins::isConstant)
                        && start.size() + targets.length
                                == to.getPropertyListInternal(true).size()
                ? new Route(from, blank, to, sources, targets)
                : null;
    }

    @SuppressWarnings("deprecation") // Nothing else reads a place without looking up its key.
    private static boolean follow(Route route, JSDynamicObject object) {
        Object[] values = new Object[route.sources.length];
        for (int p = 0; p < values.length; p++) {
            values[p] = route.sources[p].getLocation().get(object, true);
            if (!route.targets[p].getLocation().canStore(values[p])) {
                return false;
            }
        }
        if (!route.to.isValid()) {
            return false;
        }
        for (JSObject target : spareAnd(object)) {
            reset(target, route.blank);
            Release.CURRENT.fill(target, route.blank, route.to, route.targets, values);
        }
        return true;
    }

    @SuppressWarnings("deprecation") // A location has no other test of being constant.
    private static boolean isConstant(Property property) {
        return property.getLocation().isConstant();
    }

    /** Truffle leaves the old values in the fields. One that the next shape does not use would keep its value alive. */
    private static void reset(JSDynamicObject object, Shape blank) {
        VarHandle[] fields = INLINE_FIELDS.get(object.getClass());
        DynamicObjectLibrary.getUncached().resetShape(object, blank);
        for (VarHandle field : fields) {
            field.set(object, (Object) null);
        }
    }

    void restoreAll() {
        moved.forEach(Twins::restore);
    }

    /** Gives an object the shape that it would have had. */
    private static void restore(JSDynamicObject object) {
        if (object.getShape().hasProperty(LAST)) {
            DynamicObjectLibrary.getUncached().removeKey(object, LAST);
        }
        if (object.getShape().hasProperty(FIRST) && canRebuild(object.getShape())) {
            DynamicObjectLibrary.getUncached().putConstant(object, LAST, true, 0);
            rebuild(object, false);
        }
    }

    private static boolean canRebuild(Shape shape) {
        Shape root = shape.getRoot();
        return shape.getFlags() == root.getFlags() && shape.getDynamicType() == root.getDynamicType();
    }

    /** A spare object is rebuilt first. If the stack overflows it does so there, where no property is lost. */
    private static List<JSObject> spareAnd(JSDynamicObject object) {
        return List.of(
                JSOrdinaryObject.create(object.getShape().getRoot(), JSObjectUtil.getPrototype(object)),
                (JSObject) object);
    }

    /** Returns the shape that the object had once it was marked. */
    private static Shape rebuild(JSDynamicObject object, boolean isWatched) {
        DynamicObjectLibrary library = DynamicObjectLibrary.getUncached();
        Shape root = object.getShape().getRoot();
        List<Property> properties = object.getShape().getPropertyListInternal(true);
        Object[] values = new Object[properties.size()];
        for (int p = 0; p < values.length; p++) {
            values[p] = library.getOrDefault(object, properties.get(p).getKey(), null);
            // A cache for one particular object tests this, and not the shape.
            Assumption staysInPlace =
                    root.getPropertyAssumption(properties.get(p).getKey());
            if (staysInPlace.isValid() && properties.get(p).getKey() != JSObject.HIDDEN_PROTO) {
                staysInPlace.invalidate();
            }
        }
        Shape marked = root;
        for (JSObject target : spareAnd(object)) {
            reset(target, root);
            for (int p = 0; p < values.length; p++) {
                Property property = properties.get(p);
                Object key = property.getKey();
                if (key == FIRST || key == LAST || (key == JSObject.HIDDEN_PROTO && root.hasProperty(key))) {
                    continue;
                }
                if (isWatched
                        && key != JSObject.HIDDEN_PROTO
                        && !target.getShape().hasProperty(FIRST)) {
                    library.putConstant(target, FIRST, true, 0);
                    marked = target.getShape();
                }
                if (isConstant(property)) {
                    library.putConstant(target, key, values[p], property.getFlags());
                } else {
                    library.putWithFlags(target, key, values[p], property.getFlags());
                }
            }
        }
        return marked;
    }
}
