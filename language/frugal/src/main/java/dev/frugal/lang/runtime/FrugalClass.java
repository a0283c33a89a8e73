package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import dev.frugal.lang.dialect.ClassInfo;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A class at run time: its method table. To other languages it is the meta-object of its own instances. */
@ExportLibrary(InteropLibrary.class)
public final class FrugalClass implements TruffleObject {
    public final ClassInfo info;
    private final Map<String, FrugalFunction> methods = new HashMap<>();

    FrugalClass(ClassInfo info, FrugalContext context) {
        this.info = info;
        info.methods().forEach((method, function) -> methods.put(method, context.function(function)));
    }

    @TruffleBoundary
    public @Nullable FrugalFunction method(String name) {
        return methods.get(name);
    }

    @ExportMessage
    boolean isMetaObject() {
        return true;
    }

    @ExportMessage
    boolean isMetaInstance(Object value) {
        return value instanceof FrugalObject object && object.ofClass == this;
    }

    @ExportMessage(name = "getMetaSimpleName")
    @ExportMessage(name = "getMetaQualifiedName")
    Object metaName() {
        return info.name();
    }

    @ExportMessage
    Object toDisplayString(boolean allowSideEffects) {
        return info.name();
    }

    @ExportMessage
    boolean hasLanguage() {
        return true;
    }

    @ExportMessage
    Class<? extends TruffleLanguage<?>> getLanguage() {
        return FrugalLanguage.class;
    }
}
