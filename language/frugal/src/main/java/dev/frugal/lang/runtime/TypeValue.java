package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.utilities.TriState;
import dev.frugal.lang.dialect.Kinds;

/** What {@code typeOf} yields. */
@ExportLibrary(InteropLibrary.class)
final class TypeValue implements TruffleObject {
    private static final TypeValue[] ALL = {
        new TypeValue("NULL", Kinds.NULL),
        new TypeValue("Boolean", Kinds.BOOLEAN),
        new TypeValue("Number", Kinds.NUMBER),
        new TypeValue("String", Kinds.STRING),
        new TypeValue("Function", Kinds.CALLABLE),
        new TypeValue("Object", Kinds.OBJECT),
        new TypeValue("Array", Kinds.ARRAY)
    };

    final String name;
    private final long kinds;

    private TypeValue(String name, long kinds) {
        this.name = name;
        this.kinds = kinds;
    }

    /** A value's type; null for a type, which has none. */
    @TruffleBoundary
    static Object of(Object value) {
        for (TypeValue type : ALL) {
            if (type.covers(value)) {
                return type;
            }
        }
        return Null.INSTANCE;
    }

    @ExportMessage
    boolean isMetaObject() {
        return true;
    }

    @ExportMessage
    boolean isMetaInstance(Object value) {
        return covers(value instanceof PrimitiveView view ? view.own : Foreign.convert(value));
    }

    boolean covers(Object value) {
        return (Values.kindOf(value) & kinds) != 0;
    }

    @ExportMessage(name = "getMetaSimpleName")
    @ExportMessage(name = "getMetaQualifiedName")
    Object metaName() {
        return name;
    }

    @ExportMessage
    Object toDisplayString(boolean allowSideEffects) {
        return name;
    }

    @ExportMessage
    boolean hasLanguage() {
        return true;
    }

    @ExportMessage
    Class<? extends TruffleLanguage<?>> getLanguage() {
        return FrugalLanguage.class;
    }

    @ExportMessage
    TriState isIdenticalOrUndefined(Object other) {
        return other instanceof TypeValue ? TriState.valueOf(this == other) : TriState.UNDEFINED;
    }

    @ExportMessage
    @TruffleBoundary
    int identityHashCode() {
        return System.identityHashCode(this);
    }
}
