package dev.frugal.lang.runtime;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;

/** A number, a boolean, a string or a foreign value, as tools are to show it in this language. */
@ExportLibrary(value = InteropLibrary.class, delegateTo = "value")
final class PrimitiveView implements TruffleObject {
    final Object value;

    /** The value as one of the language's own, if it can be. */
    final Object own;

    PrimitiveView(Object value) {
        this.value = value;
        own = Foreign.convert(value);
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
    boolean hasMetaObject() {
        return TypeValue.of(own) instanceof TypeValue;
    }

    @ExportMessage
    Object getMetaObject() throws UnsupportedMessageException {
        if (TypeValue.of(own) instanceof TypeValue type) {
            return type;
        }
        throw UnsupportedMessageException.create();
    }

    @ExportMessage
    Object toDisplayString(boolean allowSideEffects) {
        return allowSideEffects ? Text.display(null, own) : Text.display(own);
    }
}
