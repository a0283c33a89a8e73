package dev.frugal.bril.syntax;

import org.jspecify.annotations.Nullable;

/** A value of type char: one Unicode scalar value. */
public record Char(int codePoint) {
    static final String ESCAPES = "0abtnvfr";
    static final String ESCAPED = "\0\007\b\t\n\013\f\r";

    public static boolean isValid(long codePoint) {
        return codePoint >= 0
                && codePoint <= Character.MAX_CODE_POINT
                && (codePoint < Character.MIN_SURROGATE || codePoint > Character.MAX_SURROGATE);
    }

    /** A number that orders characters as the reference does: by their UTF-16 units. */
    public long rank() {
        return Character.isBmpCodePoint(codePoint)
                ? (long) codePoint << Character.SIZE
                : (long) Character.highSurrogate(codePoint) << Character.SIZE | Character.lowSurrogate(codePoint);
    }

    /** The one character that the text consists of, or null. */
    public static @Nullable Char of(String text) {
        return text.codePointCount(0, text.length()) == 1 && isValid(text.codePointAt(0))
                ? new Char(text.codePointAt(0))
                : null;
    }

    @Override
    public String toString() {
        return Character.toString(codePoint);
    }
}
