package dev.frugal.lang.runtime;

import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;

/** The null value. */
@ExportLibrary(InteropLibrary.class)
public final class Null extends LanguageValue {
    public static final Null INSTANCE = new Null();

    private Null() {}

    @ExportMessage
    boolean isNull() {
        return true;
    }

    @ExportMessage
    @Override
    Object toDisplayString(boolean allowSideEffects) {
        return "NULL";
    }
}
