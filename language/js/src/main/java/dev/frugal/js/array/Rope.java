package dev.frugal.js.array;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** An immutable row of elements that shares its start, or its end, with others. It holds no element but its own. */
public sealed interface Rope {
    int length();

    /** Some elements after a rope, or after nothing. */
    @SuppressWarnings("ArrayRecordComponent") // Ropes are never compared.
    record Appended(@Nullable Rope start, Object[] last, int length) implements Rope {}

    /** An element ahead of a rope, or of nothing. */
    record Prepended(Object first, @Nullable Prepended rest, int length) implements Rope {}

    static Rope of(@Nullable Rope start, Object[] more) {
        return new Appended(start, more, (start == null ? 0 : start.length()) + more.length);
    }

    /** The elements from an index on, of which there must be some, in a form whose start can be dropped. */
    static Prepended listOf(Object[] elements, int from) {
        Prepended list = null;
        for (int e = elements.length - 1; e >= from; e--) {
            list = new Prepended(elements[e], list, elements.length - e);
        }
        return requireNonNull(list);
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
        Rope rest = this;
        for (; rest instanceof Appended piece; rest = piece.start) {
            System.arraycopy(piece.last, 0, all, piece.length - piece.last.length, piece.last.length);
        }
        int next = 0;
        for (Prepended list = (Prepended) rest; list != null; list = list.rest) {
            all[next++] = list.first;
        }
        return all;
    }
}
