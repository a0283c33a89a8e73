package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;

/** The context's functions, as the bindings that the polyglot API shows. */
@ExportLibrary(InteropLibrary.class)
final class GlobalScope implements TruffleObject {
    private final FrugalContext context;

    GlobalScope(FrugalContext context) {
        this.context = context;
    }

    @ExportMessage
    boolean isScope() {
        return true;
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
    boolean hasMembers() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    Object getMembers(boolean includeInternal) {
        return FrugalArray.of(context.definedFunctions().stream().map(Text::of).toArray());
    }

    @ExportMessage
    boolean isMemberReadable(String name) {
        return context.function(name).isDefined();
    }

    @ExportMessage
    Object readMember(String name) throws UnknownIdentifierException {
        if (!isMemberReadable(name)) {
            throw UnknownIdentifierException.create(name);
        }
        return context.function(name);
    }

    @ExportMessage
    Object toDisplayString(boolean allowSideEffects) {
        return "global";
    }
}
