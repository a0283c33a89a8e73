package dev.frugal.truffle.probe;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.truffle.ClosureValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks into values without running guest code. It goes by interop, so a language with getters or proxies needs a subclass. */
public class Inspector {
    public enum Kind {
        /** What a function without a result yields. */
        NOTHING,
        SCALAR,
        TEXT,
        BIG_NUMBER,
        /** An array, a set or a map. */
        COLLECTION,
        RECORD,
        FUNCTION,
        /** Only its identity can be seen. */
        OPAQUE;

        public boolean isContainer() {
            return this == COLLECTION || this == RECORD;
        }
    }

    private static final InteropLibrary INTEROP = InteropLibrary.getUncached();

    public Inspector() {}

    public Kind kind(Object value) {
        if (value instanceof Number || value instanceof Boolean) {
            return Kind.SCALAR;
        } else if (value instanceof TruffleString || value instanceof String) {
            return Kind.TEXT;
        } else if (!InteropLibrary.isValidValue(value)) {
            return Kind.OPAQUE;
        } else if (INTEROP.isNull(value)) {
            return Kind.NOTHING;
        } else if (INTEROP.fitsInBigInteger(value)) {
            return Kind.BIG_NUMBER;
        } else if (INTEROP.isExecutable(value)) {
            return Kind.FUNCTION;
        }
        return INTEROP.hasArrayElements(value)
                ? Kind.COLLECTION
                : INTEROP.hasMembers(value) ? Kind.RECORD : Kind.OPAQUE;
    }

    /** The elements, fields, characters or machine words that a value has. */
    public long size(Object value) {
        try {
            return switch (kind(value)) {
                case TEXT ->
                    value instanceof TruffleString text
                            ? text.byteLength(TruffleString.Encoding.UTF_16) / 2
                            : value.toString().length();
                case BIG_NUMBER -> INTEROP.asBigInteger(value).bitLength() / Integer.SIZE;
                case COLLECTION -> INTEROP.getArraySize(value);
                case RECORD -> INTEROP.getArraySize(INTEROP.getMembers(value));
                default -> 0;
            };
        } catch (InteropException e) {
            throw CompilerDirectives.shouldNotReachHere(e);
        }
    }

    /** A hash of what a value is apart from its {@link #parts} and its identity. For a function, that is its code. */
    public int hash(Object value) {
        try {
            return switch (kind(value)) {
                case SCALAR ->
                    value instanceof Number number ? Double.hashCode(number.doubleValue()) : value.hashCode();
                case TEXT -> value.hashCode();
                case BIG_NUMBER -> INTEROP.asBigInteger(value).hashCode();
                case FUNCTION ->
                    System.identityHashCode(value instanceof ClosureValue closure ? closure.function() : value);
                default -> 0;
            };
        } catch (InteropException e) {
            throw CompilerDirectives.shouldNotReachHere(e);
        }
    }

    /** The first values that a container holds. */
    public List<Object> parts(Object container, int most) {
        List<Object> parts = new ArrayList<>();
        try {
            Object names = kind(container) == Kind.RECORD ? INTEROP.getMembers(container) : null;
            for (long n = 0, count = Math.min(most, size(container)); n < count; n++) {
                parts.add(
                        names == null
                                ? INTEROP.readArrayElement(container, n)
                                : INTEROP.readMember(container, INTEROP.asString(INTEROP.readArrayElement(names, n))));
            }
        } catch (InteropException _) {
            // The rest cannot be read.
        }
        return parts;
    }

    /** The name of a function that has no source; else null. */
    public @Nullable String builtin(Object function) {
        try {
            return kind(function) == Kind.FUNCTION
                            && !INTEROP.hasSourceLocation(function)
                            && INTEROP.hasExecutableName(function)
                    ? INTEROP.asString(INTEROP.getExecutableName(function))
                    : null;
        } catch (InteropException e) {
            throw CompilerDirectives.shouldNotReachHere(e);
        }
    }
}
