package dev.frugal.js;

import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.FrameSlotKind;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSDateObject;
import com.oracle.truffle.js.runtime.builtins.JSMapObject;
import com.oracle.truffle.js.runtime.builtins.JSRegExpObject;
import com.oracle.truffle.js.runtime.builtins.JSSetObject;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSShape;
import com.oracle.truffle.js.runtime.objects.PropertyDescriptor;
import com.oracle.truffle.js.runtime.util.JSHashMap;
import dev.frugal.js.array.Storage;
import dev.frugal.js.builtin.TypedArrays;
import dev.frugal.js.release.Release;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What JavaScript's values hold, for the checking mode. */
final class Contents {
    private Contents() {}

    /** @param plain gives a primitive itself, and an object's properties as they are stored */
    static List<Object> of(Object value, Function<Object, List<Object>> plain) {
        if (JSRuntime.isNumber(value)) {
            return List.of(((Number) value).doubleValue());
        }
        List<Object> found = new ArrayList<>(
                value instanceof JSArrayObject
                        ? List.of()
                        : value instanceof JSObject ? inKeyOrder(plain.apply(value)) : plain.apply(value));
        switch (value) {
            case JSArrayObject array -> addElements(array, found);
            case JSTypedArrayObject array ->
                IntStream.range(0, TypedArrays.length(array)).forEach(index -> found.add(JSObject.get(array, index)));
            case JSMapObject map -> addEntries(Release.CURRENT.table(map), true, found);
            case JSSetObject set -> addEntries(Release.CURRENT.table(set), false, found);
            case JSDateObject date -> found.add(date.getTimeMillis());
            case JSRegExpObject pattern -> found.add(pattern.getCompiledRegex());
            case Frame scope ->
                IntStream.range(0, scope.getFrameDescriptor().getNumberOfSlots())
                        .filter(slot -> scope.getTag(slot) != FrameSlotKind.Illegal.tag)
                        .forEach(slot -> found.add(scope.getValue(slot)));
            default -> {}
        }
        return found;
    }

    /** A program sees integer keys in their own order, and not in that of their storage. */
    private static List<Object> inKeyOrder(List<Object> keysAndValues) {
        return IntStream.range(0, keysAndValues.size() / 2)
                .mapToObj(n -> keysAndValues.subList(2 * n, 2 * n + 2))
                .sorted(Comparator.comparing(List::getFirst, JSRuntime::comparePropertyKeys))
                .flatMap(List::stream)
                .toList();
    }

    /** A match works out its properties only when they are asked for. */
    private static void addElements(JSArrayObject array, List<Object> found) {
        Object[] elements = Storage.elements(array);
        found.addAll(elements == null ? List.of() : List.of(elements));
        for (Object key : elements == null
                ? JSObject.ownPropertyKeys(array)
                : JSShape.getEnumerablePropertyNames(array.getShape())) {
            PropertyDescriptor property = JSObject.getOwnProperty(array, key);
            found.addAll(property.isDataDescriptor() ? List.of(key, property.getValue()) : List.of(key));
        }
    }

    private static void addEntries(JSHashMap entries, boolean hasValues, List<Object> found) {
        for (JSHashMap.Cursor entry = entries.getEntries(); entry.advance(); ) {
            found.addAll(hasValues ? List.of(entry.getKey(), entry.getValue()) : List.of(entry.getKey()));
        }
    }
}
