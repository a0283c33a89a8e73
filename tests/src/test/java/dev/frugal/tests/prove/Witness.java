package dev.frugal.tests.prove;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Arguments, and the rest of what a function can be given.
 *
 * @param sizes the length of each array or allocation, by its identity
 * @param cells what memory holds at the start, and what the opaque calls store
 * @param replies what each opaque call yields; {@link Kind#ABSENT} if it fails
 */
record Witness(List<Value> arguments, Map<BigInteger, Integer> sizes, List<Cell> cells, List<Value> replies) {
    record Value(Kind kind, BigInteger bits, BigInteger offset) {
        @Override
        public String toString() {
            return switch (kind) {
                case INTEGER -> bits.toString();
                case BOOLEAN -> String.valueOf(bits.signum() != 0);
                case NULL, ABSENT -> kind.name().toLowerCase(Locale.ROOT);
                case POINTER -> "memory#" + bits + "+" + offset;
                case ARRAY, OBJECT, FUNCTION -> kind.name().toLowerCase(Locale.ROOT) + "#" + bits;
            };
        }
    }

    /** A field's name or an index as {@code key}, after {@code calls} opaque calls. */
    record Cell(int calls, Value container, Object key, Value value) {}
}
