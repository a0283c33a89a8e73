package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.math.BigInteger;

/** An integer that does not fit in a long. Every one that does is a {@link Long}. */
@ExportLibrary(InteropLibrary.class)
@SuppressWarnings("DoNotCallSuggester") // Interop requires the conversions that always fail.
public final class BigInt extends LanguageValue {
    public final BigInteger value;

    private BigInt(BigInteger value) {
        this.value = value;
    }

    @TruffleBoundary
    public static Object of(BigInteger value) {
        return value.bitLength() < Long.SIZE ? (Object) value.longValue() : new BigInt(value);
    }

    @TruffleBoundary
    public int bitLength() {
        return value.bitLength();
    }

    @ExportMessage
    boolean isNumber() {
        return true;
    }

    @ExportMessage
    boolean fitsInBigInteger() {
        return true;
    }

    @ExportMessage
    BigInteger asBigInteger() {
        return value;
    }

    @ExportMessage(name = "fitsInByte")
    @ExportMessage(name = "fitsInShort")
    @ExportMessage(name = "fitsInInt")
    @ExportMessage(name = "fitsInLong")
    boolean fitsInPrimitive() {
        return false;
    }

    @ExportMessage
    boolean fitsInFloat() {
        return fits(Float.PRECISION, Float.MAX_EXPONENT);
    }

    @ExportMessage
    boolean fitsInDouble() {
        return fits(Double.PRECISION, Double.MAX_EXPONENT);
    }

    @TruffleBoundary
    private boolean fits(int precision, int highestExponent) {
        int length = value.abs().bitLength();
        return length - value.getLowestSetBit() <= precision && length - 1 <= highestExponent;
    }

    @ExportMessage
    byte asByte() throws UnsupportedMessageException {
        throw UnsupportedMessageException.create();
    }

    @ExportMessage
    short asShort() throws UnsupportedMessageException {
        throw UnsupportedMessageException.create();
    }

    @ExportMessage
    int asInt() throws UnsupportedMessageException {
        throw UnsupportedMessageException.create();
    }

    @ExportMessage
    long asLong() throws UnsupportedMessageException {
        throw UnsupportedMessageException.create();
    }

    @ExportMessage
    @TruffleBoundary
    float asFloat() throws UnsupportedMessageException {
        if (!fitsInFloat()) {
            throw UnsupportedMessageException.create();
        }
        return value.floatValue();
    }

    @ExportMessage
    @TruffleBoundary
    double asDouble() throws UnsupportedMessageException {
        if (!fitsInDouble()) {
            throw UnsupportedMessageException.create();
        }
        return value.doubleValue();
    }

    @ExportMessage
    @TruffleBoundary
    @Override
    Object toDisplayString(boolean allowSideEffects) {
        return value.toString();
    }
}
