package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.truffle.ValueNode;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Values as text. */
public final class Text {
    public static final TruffleString.Encoding ENCODING = TruffleString.Encoding.UTF_16;

    private static final int LONGEST_QUOTED = 60;

    private Text() {}

    @TruffleBoundary
    public static TruffleString of(String text) {
        return TruffleString.fromJavaStringUncached(text, ENCODING);
    }

    /** A string's length in UTF-16 units. From 2^30 of them on, its length in bytes has wrapped around. */
    public static int length(TruffleString text) {
        return text.byteLength(ENCODING) >>> 1;
    }

    /** What {@code println} prints. A foreign value runs code of its own for that, on behalf of the node. */
    @TruffleBoundary
    public static String display(@Nullable Node node, Object value) {
        return display(node, true, value);
    }

    /** The same without any effect, for a message. */
    @TruffleBoundary
    public static String display(Object value) {
        return display(null, false, value);
    }

    private static String display(@Nullable Node node, boolean withEffects, Object value) {
        if (value instanceof FrugalArray array) {
            StringBuilder out = new StringBuilder();
            append(node, withEffects, array, out, Collections.newSetFromMap(new IdentityHashMap<>()));
            return out.toString();
        }
        if (value instanceof Number || value instanceof Boolean || value instanceof TruffleString) {
            return value.toString();
        }
        if (Values.kindOf(value) == 0) {
            ValueNode.meetForeignValue(node);
        }
        return InteropLibrary.getUncached().toDisplayString(value, withEffects).toString();
    }

    private static void append(
            @Nullable Node node, boolean withEffects, FrugalArray array, StringBuilder out, Set<FrugalArray> open) {
        if (!open.add(array)) {
            out.append("[...]");
            return;
        }
        out.append('[');
        for (int i = 0; i < array.length(); i++) {
            out.append(i == 0 ? "" : ", ");
            if (array.get(i) instanceof FrugalArray inner) {
                append(node, withEffects, inner, out, open);
            } else {
                out.append(display(node, withEffects, array.get(i)));
            }
        }
        open.remove(array);
        out.append(']');
    }

    /** What a value becomes in a concatenation or as a key. SimpleLanguage has one text for all plain objects. */
    @TruffleBoundary
    public static TruffleString convert(@Nullable Node node, Object value) {
        boolean opaque = value instanceof TypeValue || (value instanceof FrugalObject object && object.ofClass == null);
        return value instanceof TruffleString text ? text : of(opaque ? "[foreign object]" : display(node, value));
    }

    /** A value's type and a short form of it, for an error message. */
    @TruffleBoundary
    public static String describe(Object value) {
        if (value instanceof BigInt big && big.value.bitLength() > 3 * LONGEST_QUOTED) {
            return "Number of " + big.value.bitLength() + " bits";
        }
        if (value instanceof FrugalFunction function && !function.isDefined()) {
            return "the unknown name " + function.name().name();
        }
        String text = value instanceof FrugalArray array ? "of length " + array.length() : display(value);
        text = text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
        boolean selfEvident = value == Null.INSTANCE || value instanceof FrugalObject;
        return !selfEvident && TypeValue.of(value) instanceof TypeValue type
                ? type.name + " " + (value instanceof TruffleString ? '"' + text + '"' : text)
                : text;
    }
}
