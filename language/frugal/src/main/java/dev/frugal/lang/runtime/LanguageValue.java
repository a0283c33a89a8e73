package dev.frugal.lang.runtime;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;

/** Tells other languages whose value this is, and of which type. Objects and closures have other bases, and say it themselves. */
@ExportLibrary(InteropLibrary.class)
abstract class LanguageValue implements TruffleObject {
    @ExportMessage
    final boolean hasLanguage() {
        return true;
    }

    @ExportMessage
    final Class<? extends TruffleLanguage<?>> getLanguage() {
        return FrugalLanguage.class;
    }

    @ExportMessage
    final boolean hasMetaObject() {
        return true;
    }

    @ExportMessage
    final Object getMetaObject() {
        return TypeValue.of(this);
    }

    @ExportMessage
    abstract Object toDisplayString(boolean allowSideEffects);
}
