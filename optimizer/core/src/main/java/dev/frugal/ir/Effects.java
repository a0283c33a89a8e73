package dev.frugal.ir;

/**
 * What an operation does besides yielding a value. Abstract heaps are bits that the dialect assigns; two accesses may
 * touch the same place only if their heaps share a bit.
 */
public record Effects(
        boolean mayFail, boolean mayNotReturn, boolean observable, boolean allocates, long reads, long writes) {
    /** The heap that holds the definitions of functions. Calls read it, and redefinition writes it. */
    public static final long CODE = 1L << 63;

    public static final Effects PURE = new Effects(false, false, false, false, 0, 0);
    public static final Effects FAILS = new Effects(true, false, false, false, 0, 0);
    public static final Effects LOOPS = new Effects(false, true, false, false, 0, 0);
    public static final Effects OBSERVABLE = new Effects(false, false, true, false, 0, 0);
    public static final Effects ALLOCATES = new Effects(false, false, false, true, 0, 0);
    public static final Effects UNKNOWN = new Effects(true, true, true, true, -1, -1);

    public static Effects failsUnless(boolean safe) {
        return safe ? PURE : FAILS;
    }

    public Effects reading(long heaps) {
        return new Effects(mayFail, mayNotReturn, observable, allocates, reads | heaps, writes);
    }

    public Effects writing(long heaps) {
        return new Effects(mayFail, mayNotReturn, observable, allocates, reads, writes | heaps);
    }

    public Effects and(Effects other) {
        return new Effects(
                mayFail || other.mayFail,
                mayNotReturn || other.mayNotReturn,
                observable || other.observable,
                allocates || other.allocates,
                reads | other.reads,
                writes | other.writes);
    }

    /** Whether a repeat on the same operands and memory can go: the papers' notion of a term. */
    public boolean isTerm() {
        return !observable && !allocates && writes == 0;
    }

    /** Whether the operation always completes. */
    public boolean isTotal() {
        return !mayFail && !mayNotReturn;
    }

    /** Whether the operation must run even if its result is unused, and before any later one that may fail. */
    public boolean isBarrier() {
        return !isTotal() || observable || writes != 0;
    }
}
