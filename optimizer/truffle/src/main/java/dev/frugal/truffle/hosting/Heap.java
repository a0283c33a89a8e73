package dev.frugal.truffle.hosting;

import dev.frugal.ir.Effects;
import org.jspecify.annotations.Nullable;

/** A part of memory, such as the lengths of arrays. A store ends the life of only those loads whose heap it shares. */
public final class Heap {
    /** What no fast path ever writes, such as the bindings of functions. */
    public static final Heap CODE = new Heap("code", Effects.CODE);

    /** The contents of arrays. Every host has it. */
    public static final Heap ELEMENTS = new Heap("elements", 1);

    /** Hands out the heaps of one adapter. */
    public static final class Layout {
        /** The bits above have other uses in {@link Effects}. */
        private static final int BITS = 60;

        private int used = 1;

        public Layout() {}

        public Heap declare(String name) {
            return declare(name, 1);
        }

        /** A heap whose places have keys. With more {@code buckets}, fewer keys seem to be the same. There are 59 in all. */
        public Heap declare(String name, int buckets) {
            if (buckets < 1 || used + buckets > BITS) {
                throw new IllegalArgumentException(
                        "the heap " + name + " asks for " + buckets + " buckets, and " + (BITS - used) + " are left");
            }
            used += buckets;
            return new Heap(name, ((1L << buckets) - 1) << (used - buckets));
        }
    }

    private final String name;
    private final long bits;

    private Heap(String name, long bits) {
        this.name = name;
        this.bits = bits;
    }

    /** The part of this heap that has one key, such as a field's name. Equal keys must print alike. */
    public Heap at(Object key) {
        int bucket = Math.floorMod(key.toString().hashCode(), Long.bitCount(bits));
        return new Heap(name + "." + key, Long.expand(1L << bucket, bits));
    }

    public Heap and(Heap other) {
        return new Heap(name + ", " + other.name, bits | other.bits);
    }

    /** As {@link Effects} has it. */
    public long bits() {
        return bits;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Heap that && bits == that.bits && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return Long.hashCode(bits);
    }

    @Override
    public String toString() {
        return name;
    }
}
