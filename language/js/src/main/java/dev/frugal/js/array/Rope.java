package dev.frugal.js.array;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable row of elements that shares its start, or its end, with others. It holds no element but its own. */
public sealed interface Rope {
    int length();

    /** Some elements after a rope, or after nothing. */
    @SuppressWarnings("ArrayRecordComponent") // Ropes are never compared.
    record Appended(@Nullable Rope start, Object[] last, int length) implements Rope {}

    /** An element ahead of a rope, or of nothing. */
    record Prepended(Object first, @Nullable Rope rest, int length) implements Rope {}

    static Rope of(@Nullable Rope start, Object[] more) {
        return new Appended(start, more, (start == null ? 0 : start.length()) + more.length);
    }

    /** Some elements ahead of a rope. */
    static Rope ahead(Object[] elements, Rope rest) {
        Rope whole = rest;
        for (int e = elements.length - 1; e >= 0; e--) {
            whole = new Prepended(elements[e], whole, whole.length() + 1);
        }
        return whole;
    }

    /** The elements from an index on, of which there must be some, in a form whose start can be dropped. */
    static Rope listOf(Object[] elements, int from) {
        int last = elements.length - 1;
        return ahead(Arrays.copyOfRange(elements, from, last), new Prepended(elements[last], null, 1));
    }

    /** An element that is found without a walk, or null. */
    default @Nullable Object atHand(int index) {
        if (this instanceof Appended rope) {
            int offset = index - (rope.length - rope.last.length);
            return offset >= 0 ? rope.last[offset] : null;
        }
        return index == 0 ? ((Prepended) this).first : null;
    }

    default Object[] toArray() {
        Object[] all = new Object[length()];
        int start = 0;
        for (Rope rest = this; rest != null; ) {
            switch (rest) {
                case Appended(Rope before, Object[] last, int length) -> {
                    System.arraycopy(last, 0, all, start + length - last.length, last.length);
                    rest = before;
                }
                case Prepended(Object first, Rope after, int _) -> {
                    all[start++] = first;
                    rest = after;
                }
            }
        }
        return all;
    }
}
