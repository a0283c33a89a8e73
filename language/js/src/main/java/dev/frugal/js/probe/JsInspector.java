package dev.frugal.js.probe;

import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSDateObject;
import com.oracle.truffle.js.runtime.builtins.JSDictionary;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.builtins.JSMapObject;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.builtins.JSRegExpObject;
import com.oracle.truffle.js.runtime.builtins.JSSetObject;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Null;
import com.oracle.truffle.js.runtime.objects.PropertyDescriptor;
import com.oracle.truffle.js.runtime.objects.Undefined;
import com.oracle.truffle.js.runtime.util.JSHashMap;
import dev.frugal.js.release.Release;
import dev.frugal.truffle.probe.Inspector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads own data properties alone. A proxy is opaque, and so is any other object whose state is GraalJS's own. */
final class JsInspector extends Inspector {
    @Override
    public Kind kind(Object value) {
        if (!(value instanceof JSDynamicObject object)) {
            return super.kind(value);
        } else if (object == Undefined.instance || object == Null.instance) {
            return Kind.NOTHING;
        } else if (object instanceof JSFunctionObject) {
            return Kind.FUNCTION;
        } else if (object instanceof JSArrayObject || object instanceof JSTypedArrayObject || table(object) != null) {
            return Kind.COLLECTION;
        }
        return JSOrdinary.isJSOrdinaryObject(object)
                        || JSDictionary.isJSDictionaryObject(object)
                        || object instanceof JSDateObject
                        || object instanceof JSRegExpObject
                ? Kind.RECORD
                : Kind.OPAQUE;
    }

    private static @Nullable JSHashMap table(Object value) {
        return value instanceof JSMapObject || value instanceof JSSetObject ? Release.CURRENT.table(value) : null;
    }

    @Override
    public long size(Object value) {
        if (!(value instanceof JSDynamicObject object)) {
            return super.size(value);
        } else if (object instanceof JSArrayObject) {
            return JSAbstractArray.arrayGetLength(object);
        } else if (object instanceof JSTypedArrayObject array) {
            return array.getLength();
        } else if (table(object) instanceof JSHashMap table) {
            return table.size();
        } else if (JSDictionary.isJSDictionaryObject(object)) {
            return JSObject.ownPropertyKeys(object).size();
        }
        return kind(object) == Kind.RECORD ? object.getShape().getPropertyCount() : 0;
    }

    @Override
    public int hash(Object value) {
        return switch (value) {
            case JSFunctionObject function -> System.identityHashCode(function.getFunctionData());
            case JSDateObject date -> Double.hashCode(date.getTimeMillis());
            case JSRegExpObject pattern -> System.identityHashCode(pattern.getCompiledRegex());
            case JSDynamicObject object when kind(object) == Kind.RECORD -> System.identityHashCode(object.getShape());
            case JSDynamicObject _ -> 0;
            default -> super.hash(value);
        };
    }

    @Override
    public List<Object> parts(Object container, int most) {
        if (!(container instanceof JSObject object)) {
            return super.parts(container, most);
        }
        List<Object> parts = new ArrayList<>();
        if (table(object) instanceof JSHashMap table) {
            for (JSHashMap.Cursor entry = table.getEntries(); parts.size() < most && entry.advance(); ) {
                parts.add(entry.getKey());
                parts.add(entry.getValue());
            }
            return parts;
        }
        List<Object> keys = kind(object) == Kind.RECORD ? JSObject.ownPropertyKeys(object) : null;
        for (int n = 0; n < Math.min(most, keys == null ? size(object) : keys.size()); n++) {
            Object key = keys == null ? Strings.fromInt(n) : keys.get(n);
            if (JSObject.getOwnProperty(object, key) instanceof PropertyDescriptor own && own.hasValue()) {
                parts.add(own.getValue());
            }
        }
        return parts;
    }

    @Override
    public @Nullable String builtin(Object function) {
        return function instanceof JSFunctionObject own
                        && own.getFunctionData().isBuiltin()
                        && !own.getFunctionData().isBound()
                ? own.getFunctionData().getName().toString()
                : null;
    }
}
