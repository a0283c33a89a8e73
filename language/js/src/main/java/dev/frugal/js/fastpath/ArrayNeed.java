package dev.frugal.js.fastpath;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import dev.frugal.js.array.Storage;
import dev.frugal.js.syntax.Elements;
import dev.frugal.js.version.ArrayVersions;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.hosting.Kinds;

/** What a fast path may need of an array. Any other value meets these. */
public enum ArrayNeed implements Need.Check {
    PLAIN,
    RESIZABLE,
    /** Plain, and no element converts to text by guest code. */
    PRIMITIVES;

    @Override
    public boolean isMet(Object value, JSContext context) {
        return !(value instanceof JSArrayObject array)
                || switch (this) {
                    case PLAIN -> Elements.isPlain(array, context);
                    case RESIZABLE -> Elements.isResizable(array, context);
                    case PRIMITIVES -> Elements.isPlain(array, context) && holdsOnly(array, Kinds.PRIMITIVE);
                };
    }

    @TruffleBoundary
    public static boolean holdsOnly(JSArrayObject array, long kinds) {
        if (!(Storage.elements(array) instanceof Object[] elements)) {
            return false;
        }
        for (Object element : elements) {
            if ((Kind.of(element) & kinds) == 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void watch(Recording recording, Object value) {
        if (value instanceof JSArrayObject array) {
            ArrayVersions.contents(recording, array);
            ArrayVersions.noneInherited(recording, array);
        }
    }
}
