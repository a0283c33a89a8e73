package dev.frugal.js.version;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.object.Location;
import com.oracle.truffle.api.object.Property;
import com.oracle.truffle.api.object.PropertyGetter;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.JSShape;
import com.oracle.truffle.js.runtime.objects.Null;
import dev.frugal.truffle.Recording;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Proves that properties are unchanged. A location that has never been written, in a shape that has never been left, needs only
 * Truffle's assumptions, which cover all objects of that shape. Other objects move to {@link Twins}, or are compared one by one.
 */
public final class PropertyVersions {
    /** Up to so many comparisons are cheaper than a second shape in the program's inline caches. */
    private static final int FEW = 24;

    /** @param getter null if the shape alone matters */
    private record Snapshot(
            JSDynamicObject holder,
            Shape shape,
            @Nullable Object key,
            @Nullable PropertyGetter getter,
            @Nullable Object value)
            implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            return holder.getShape() == shape && (getter == null || Rereading.isSame(getter.get(holder), value));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Snapshot that && holder == that.holder && shape == that.shape && key == that.key;
        }

        @Override
        public int hashCode() {
            return shape.hashCode();
        }
    }

    private PropertyVersions() {}

    /** Covers the lookup of a key. Returns whether that of any other object with this one's shape is then covered too. */
    @TruffleBoundary
    public static boolean lookup(Recording recording, JSDynamicObject object, Object key) {
        boolean isGeneral = true;
        for (JSDynamicObject holder = object; holder != Null.instance; holder = JSObjectUtil.getPrototype(holder)) {
            boolean isHere = holder.getShape().hasProperty(key);
            boolean isAssumed =
                    !recording.isOwn(holder) && slot(recording, holder, isHere ? key : JSObject.HIDDEN_PROTO);
            isGeneral &= holder != object || (isAssumed && (isHere || JSShape.isPrototypeInShape(holder.getShape())));
            if (isHere) {
                break;
            }
        }
        return isGeneral;
    }

    /** Covers which keys an object has, and its prototype. */
    @TruffleBoundary
    public static void keys(Recording recording, JSDynamicObject object) {
        if (!recording.isOwn(object)) {
            slot(recording, object, JSObject.HIDDEN_PROTO);
        }
    }

    /** The same for an object and for all that it inherits from. */
    @TruffleBoundary
    public static void inheritedKeys(Recording recording, JSDynamicObject object) {
        for (JSDynamicObject holder = object; holder != Null.instance; holder = JSObjectUtil.getPrototype(holder)) {
            keys(recording, holder);
        }
    }

    /** Covers the keys, and the values of those that are enumerable. */
    @TruffleBoundary
    public static void entries(Recording recording, JSDynamicObject object) {
        keys(recording, object);
        if (!recording.isOwn(object)) {
            for (Property property : object.getShape().getPropertyList()) {
                slot(recording, object, property.getKey());
            }
        }
    }

    /** Returns whether assumptions do. */
    @SuppressWarnings("deprecation") // A location has no other test of being constant.
    private static boolean slot(Recording recording, JSDynamicObject holder, Object key) {
        Shape shape = holder.getShape();
        Location location = shape.getProperty(key) instanceof Property property
                        && !property.getLocation().isConstant()
                ? property.getLocation()
                : null;
        boolean isWritten = location != null && !location.isAssumedFinal();
        if (shape.isValid() && !isWritten && shape.getLeafAssumption().isValid()) {
            recording.dependOn(shape.getLeafAssumption());
            recording.dependOn(shape.getValidAssumption());
            if (location != null) {
                recording.dependOn(location.getFinalAssumption());
            }
            return true;
        }
        if (shape.isValid()
                && recording.size() >= FEW
                && recording.allowsMark()
                && Watched.by(recording).twins().move(holder, isWritten && key != JSObject.HIDDEN_PROTO)) {

            return slot(recording, holder, key);
        }
        PropertyGetter getter = location == null ? null : shape.makePropertyGetter(key);
        recording.dependOn(new Snapshot(
                holder, shape, getter == null ? null : key, getter, getter == null ? null : getter.get(holder)));
        return false;
    }
}
