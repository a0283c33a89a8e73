package dev.frugal.ir;

import org.jspecify.annotations.Nullable;

/**
 * Which objects an operation touches, where {@link Effects} says in which heaps. Each part is a set of objects, as the
 * bits that the constants and the static methods give. All operands from the eighth on count as one.
 */
public final class Access {
    /** Any object at all that the function has not kept to itself. */
    public static final long OUTSIDE = 1;

    /** An object that the operation makes. */
    public static final long NEW = 2;

    /** Any further object that it makes, such as a row of a new table. */
    public static final long NEW_PART = 4;

    /** The objects that the operands refer to. */
    public static final long OPERANDS = 0xFFL << 3;

    /** The operands' objects, and all that those lead to. */
    public static final long REACHABLE = 0xFFFFFFL << 3;

    /** Touches, keeps and yields no object. */
    public static final Access NONE = new Access(0, 0, 0, 0, 0, 0);

    private static final int LAST_OPERAND = 7;

    private final long reads;
    private final long writes;
    private final long stores;
    private final long yields;
    private final long holds;
    private final long partsHold;

    private Access(long reads, long writes, long stores, long yields, long holds, long partsHold) {
        this.reads = reads;
        this.writes = writes;
        this.stores = stores;
        this.yields = yields;
        this.holds = holds;
        this.partsHold = partsHold;
    }

    /** The object that an operand refers to. */
    public static long operand(int index) {
        return 1L << (3 + Math.min(index, LAST_OPERAND));
    }

    /** The objects that an operand's object refers to. */
    public static long heldBy(int index) {
        return operand(index) << 8;
    }

    /** The objects that an operand's object leads to, by one reference or more. */
    public static long within(int index) {
        return operand(index) << 16;
    }

    public Access reading(long objects) {
        return and(new Access(objects, 0, 0, 0, 0, 0));
    }

    /** Changes objects, and may put references to the {@code stored} ones into any of them. */
    public Access writing(long objects, long stored) {
        return and(new Access(0, objects, stored, 0, 0, 0));
    }

    /** The result, if it is a reference, is to one of these. */
    public Access yielding(long objects) {
        return and(new Access(0, 0, 0, objects, 0, 0));
    }

    /** What {@link #NEW} refers to, and what {@link #NEW_PART} does. */
    public Access holding(long inNew, long inParts) {
        return and(new Access(0, 0, 0, 0, inNew, inParts));
    }

    public Access and(Access other) {
        return new Access(
                reads | other.reads,
                writes | other.writes,
                stores | other.stores,
                yields | other.yields,
                holds | other.holds,
                partsHold | other.partsHold);
    }

    /** With the given objects taken out of every part. */
    public Access without(long objects) {
        long rest = ~objects;
        return new Access(reads & rest, writes & rest, stores & rest, yields & rest, holds & rest, partsHold & rest);
    }

    /** Whether it names the objects that are written, and they are among these. */
    public boolean writesOnly(long objects) {
        return writes != 0 && (writes & ~objects) == 0;
    }

    public long reads() {
        return reads;
    }

    public long writes() {
        return writes;
    }

    public long stores() {
        return stores;
    }

    public long yields() {
        return yields;
    }

    public long holds() {
        return holds;
    }

    public long partsHold() {
        return partsHold;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Access that
                && reads == that.reads
                && writes == that.writes
                && stores == that.stores
                && yields == that.yields
                && holds == that.holds
                && partsHold == that.partsHold;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(31 * (31 * reads + writes) + yields);
    }
}
