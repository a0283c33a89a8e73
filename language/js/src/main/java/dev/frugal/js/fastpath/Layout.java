package dev.frugal.js.fastpath;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.object.Property;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSObject;
import dev.frugal.js.release.Release;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The places of all that an ordinary object holds. With it a blank object takes that one's shape at once. */
@SuppressWarnings("deprecation") // Nothing else reads a place without looking up its key.
public final class Layout {
    public final com.oracle.truffle.api.object.Shape shape;
    public final com.oracle.truffle.api.object.Shape blank;

    @CompilationFinal(dimensions = 1)
    private final Property[] places;

    private Layout(JSObject source, JSObject blank, List<Property> places) {
        shape = source.getShape();
        this.blank = blank.getShape();
        this.places = places.toArray(new Property[0]);
    }

    /** Null unless the second object is blank, and could become a copy of the first. The caller compares their prototypes. */
    @TruffleBoundary
    public static @Nullable Layout of(JSObject source, JSObject blank) {
        com.oracle.truffle.api.object.Shape shape = source.getShape();
        if (!JSOrdinary.isJSOrdinaryObject(source)
                || !shape.isValid()
                || shape.getRoot() != blank.getShape().getRoot()
                || shape.getFlags() != blank.getShape().getFlags()
                || blank.getShape().getLastProperty().getKey() != JSObject.HIDDEN_PROTO) {
            return null;
        }
        List<Property> places = new ArrayList<>(shape.getPropertyCount());
        for (Property property : shape.getPropertyListInternal(true)) {
            if (property.getKey() != JSObject.HIDDEN_PROTO) {
                if (property.isHidden() || property.getFlags() != JSAttributes.getDefault()) {
                    return null;
                }
                places.add(property);
            }
        }
        return new Layout(source, blank, places);
    }

    public int size() {
        return places.length;
    }

    @ExplodeLoop
    public Object[] read(JSObject source) {
        Object[] values = new Object[places.length];
        for (int p = 0; p < values.length; p++) {
            values[p] = places[p].getLocation().get(source, true);
        }
        return values;
    }

    public JSObject fill(JSObject target, Object[] values) {
        Release.CURRENT.fill(target, blank, shape, places, values);
        return target;
    }
}
