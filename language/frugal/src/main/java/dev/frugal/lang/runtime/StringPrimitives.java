package dev.frugal.lang.runtime;

import static dev.frugal.lang.runtime.Primitive.argument;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import org.jspecify.annotations.Nullable;

/** The builtins for strings. Positions count UTF-16 units from 0. */
final class StringPrimitives {
    private StringPrimitives() {}

    static Primitive of(String name) {
        return switch (name) {
            case "str" -> (node, args) -> Text.of(Text.display(node, argument(args, 0)));
            case "substring" ->
                (node, args) -> substring(node, argument(args, 0), argument(args, 1), argument(args, 2));
            case "indexOf" -> (node, args) -> indexOf(node, argument(args, 0), argument(args, 1));
            case "charCode" -> (node, args) -> charCode(node, argument(args, 0), argument(args, 1));
            default -> (node, args) -> fromCharCode(node, argument(args, 0));
        };
    }

    @TruffleBoundary
    private static Object substring(@Nullable Node node, Object string, Object from, Object to) {
        if (string instanceof TruffleString text
                && from instanceof Long start
                && to instanceof Long end
                && start >= 0
                && start <= end
                && end <= text.byteLength(Text.ENCODING) / 2) {
            return text.substringByteIndexUncached(2 * start.intValue(), 2 * (int) (end - start), Text.ENCODING, false);
        }
        throw Values.typeError(node, "substring", string, from, to);
    }

    @TruffleBoundary
    private static long indexOf(@Nullable Node node, Object string, Object sought) {
        if (string instanceof TruffleString && sought instanceof TruffleString) {
            return string.toString().indexOf(sought.toString());
        }
        throw Values.typeError(node, "indexOf", string, sought);
    }

    @TruffleBoundary
    private static long charCode(@Nullable Node node, Object string, Object position) {
        if (string instanceof TruffleString text
                && position instanceof Long index
                && index >= 0
                && index < Text.length(text)) {
            return text.readCharUTF16Uncached(index.intValue());
        }
        throw Values.typeError(node, "charCode", string, position);
    }

    @TruffleBoundary
    private static Object fromCharCode(@Nullable Node node, Object code) {
        if (code instanceof Long point && point >= 0 && point <= Character.MAX_CODE_POINT) {
            return Text.of(Character.toString(point.intValue()));
        }
        throw Values.typeError(node, "fromCharCode", code);
    }
}
