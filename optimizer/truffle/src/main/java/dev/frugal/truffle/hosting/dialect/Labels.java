package dev.frugal.truffle.hosting.dialect;

import java.util.Map;
import java.util.WeakHashMap;

/** Prints the host's objects the same way in every run. */
final class Labels {
    private static final Map<Object, Long> NUMBERS = new WeakHashMap<>();
    private static long count;

    private Labels() {}

    /** A value's text, with a serial number in place of its identity hash. Estimates tell operations apart by their text. */
    static String of(Object value) {
        String text = value.toString();
        if (text.indexOf('@') < 0) {
            return text;
        }
        String hash = "@" + Integer.toHexString(System.identityHashCode(value));
        return text.contains(hash) ? text.replace(hash, "#" + number(value)) : text;
    }

    private static synchronized long number(Object value) {
        return NUMBERS.computeIfAbsent(value, _ -> ++count);
    }
}
