package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.nodes.EncapsulatingNodeReference;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.truffle.GuestError;
import dev.frugal.truffle.ValueNode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Values from the host or from other languages. */
public final class Foreign {
    private static final InteropLibrary INTEROP = InteropLibrary.getUncached();

    private Foreign() {}

    /** A value that enters the context, as one of the language's own if it can be. */
    @TruffleBoundary
    public static Object admit(Object value) {
        Object own = convert(value);
        if (Values.kindOf(own) == 0) {
            FrugalLanguage.context().admitForeignValue();
        }
        return own;
    }

    @TruffleBoundary
    static Object convert(Object value) {
        try {
            if (value instanceof Double || value instanceof Float) {
                return ((Number) value).doubleValue();
            }
            if (INTEROP.isString(value)) {
                return Text.of(INTEROP.asString(value));
            }
            if (Values.kindOf(value) != 0) {
                return value;
            }
            if (INTEROP.isNull(value)) {
                return Null.INSTANCE;
            }
            if (INTEROP.isBoolean(value)) {
                return INTEROP.asBoolean(value);
            }
            if (INTEROP.fitsInBigInteger(value)) {
                return BigInt.of(INTEROP.asBigInteger(value));
            }
            if (INTEROP.fitsInDouble(value)) {
                return INTEROP.asDouble(value);
            }
        } catch (UnsupportedMessageException e) {
            throw CompilerDirectives.shouldNotReachHere(e);
        }
        return value;
    }

    @TruffleBoundary
    static Object[] admitAll(Object[] values) {
        return Arrays.stream(values).map(Foreign::admit).toArray();
    }

    /** The last resort of a load: reads from a foreign value, and fails on any other. */
    @TruffleBoundary
    public static Object read(Node node, Object container, Object key) {
        if (Values.kindOf(container) != 0) {
            throw noMember(node, container, key);
        }
        ValueNode.meetForeignValue(node);
        try {
            return admit(
                    key instanceof Long index && INTEROP.hasArrayElements(container)
                            ? INTEROP.readArrayElement(container, index)
                            : INTEROP.readMember(container, Text.display(node, key)));
        } catch (InteropException e) {
            throw noMember(node, container, key);
        }
    }

    /** The last resort of a store: writes to a foreign value, and fails on any other. */
    @TruffleBoundary
    public static Object write(Node node, Object container, Object key, Object value) {
        if (Values.kindOf(container) != 0) {
            throw noMember(node, container, key);
        }
        ValueNode.meetForeignValue(node);
        try {
            if (key instanceof Long index && INTEROP.hasArrayElements(container)) {
                INTEROP.writeArrayElement(container, index, value);
            } else {
                INTEROP.writeMember(container, Text.display(node, key), value);
            }
            return value;
        } catch (InteropException e) {
            throw noMember(node, container, key);
        }
    }

    /** The error for a field or an element that is not there. */
    public static GuestError noMember(Node node, Object container, Object key) {
        GuestError.expectAt(node);
        return describeMissing(node, container, key);
    }

    @TruffleBoundary
    private static GuestError describeMissing(Node node, Object container, Object key) {
        if (Hints.forMember(container, key) instanceof String hint) {
            return GuestError.at(node, hint);
        }
        if (container instanceof FrugalArray array) {
            return Values.isInteger(key)
                    ? GuestError.at(
                            node, "index ", Text.display(key), " is outside an array of length ", array.length())
                    : GuestError.at(
                            node,
                            "an array's index must be an integer, not ",
                            Text.describe(key),
                            Hints.forUndefined(node, key));
        }
        return key instanceof FrugalArray
                ? GuestError.at(node, "an array cannot be a key")
                : GuestError.at(
                        node,
                        "undefined property ",
                        Text.display(key),
                        " of ",
                        Text.describe(container),
                        Hints.forUndefined(node, container));
    }

    /** The last resort of a method call. */
    public static Object method(Node node, Object receiver, TruffleString name) {
        if (Values.kindOf(receiver) != 0) {
            throw noMember(node, receiver, name);
        }
        return new ForeignMethod(receiver, name);
    }

    /** A call of an unknown value claims nothing, so it need not declare that it has met a foreign one. */
    @TruffleBoundary
    public static Object call(Node node, Object callee, Object[] arguments) {
        // Uncached interop has no node of its own to put into stack traces.
        EncapsulatingNodeReference caller = EncapsulatingNodeReference.getCurrent();
        Node outer = caller.set(node);
        try {
            return callee instanceof ForeignMethod method
                    ? invoke(node, method, arguments)
                    : execute(node, callee, arguments);
        } finally {
            caller.set(outer);
        }
    }

    private static Object execute(Node node, Object callee, Object[] arguments) {
        if (!INTEROP.isExecutable(callee)) {
            throw GuestError.at(node, "undefined function: ", Text.describe(callee), " cannot be called");
        }
        try {
            return admit(INTEROP.execute(callee, arguments));
        } catch (InteropException e) {
            throw GuestError.at(node, "the foreign function ", Text.describe(callee), " does not take these arguments");
        }
    }

    private static Object invoke(Node node, ForeignMethod method, Object[] arguments) {
        String name = method.name().toString();
        if (!INTEROP.isMemberInvocable(method.receiver(), name)) {
            return execute(node, read(node, method.receiver(), method.name()), arguments);
        }
        try {
            return admit(INTEROP.invokeMember(method.receiver(), name, arguments));
        } catch (InteropException e) {
            throw GuestError.at(node, "the foreign method ", name, " does not take these arguments");
        }
    }

    /** Whether two values, of which neither is a number, a boolean or a string, are one. */
    public static boolean areSame(Object a, Object b) {
        return a == b || (Values.kindOf(a) == 0 && Values.kindOf(b) == 0 && areIdentical(a, b));
    }

    @TruffleBoundary
    private static boolean areIdentical(Object a, Object b) {
        return INTEROP.isIdentical(a, b, INTEROP);
    }

    @TruffleBoundary
    static boolean isArray(Object value) {
        return INTEROP.hasArrayElements(value);
    }

    /** The length of a foreign array, or -1 for any other value. */
    @TruffleBoundary
    static long length(@Nullable Node node, Object value) {
        if (Values.kindOf(value) == 0) {
            ValueNode.meetForeignValue(node);
        }
        try {
            return INTEROP.hasArrayElements(value) ? INTEROP.getArraySize(value) : -1;
        } catch (UnsupportedMessageException e) {
            throw CompilerDirectives.shouldNotReachHere(e);
        }
    }

    @TruffleBoundary
    static boolean isExecutable(Object value) {
        return INTEROP.isExecutable(value);
    }
}
