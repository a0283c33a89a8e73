package dev.frugal.truffle.profitability;

import dev.frugal.ir.Effects;
import org.jspecify.annotations.Nullable;

/**
 * The writes along one path of a {@link Simulation}, the latest first.
 *
 * @param load the fingerprint of the operation that reads the stored value back, or 0 if there is none
 * @param address the fingerprint of that operation on the store's address
 * @param value the stored value; without a load, any value that is new
 * @param targets the fingerprints of the objects that it may write, and of those that they were loaded from
 */
@SuppressWarnings("ArrayRecordComponent") // Writes are never compared.
record Memory(
        long heaps,
        long load,
        long address,
        long value,
        long[] targets,
        @Nullable Memory earlier) {
    /** In place of a load, for a write that changes one known object. */
    static final long BY_OBJECT = 1;

    /** Older writes are overlooked, which can only make more seem to repeat. */
    private static final int LONGEST_SEARCH = 256;

    /** The latest write that a read sees. A store to another address is taken not to alias a plain load. */
    static @Nullable Memory seenBy(@Nullable Memory latest, long reads, long operation, long address, long[] operands) {
        Memory write = latest;
        for (int searched = 0; write != null && searched < LONGEST_SEARCH; searched++) {
            boolean meets = write.load == BY_OBJECT
                    ? write.reaches(operands)
                    : write.load != operation || write.address == address;
            if ((write.heaps & reads) != 0 && meets) {
                return write;
            }
            write = write.earlier;
        }
        return null;
    }

    /** The same for costly work, which can be kept across a write to any object that is not among its operands. */
    static @Nullable Memory seenThrough(@Nullable Memory latest, long reads, long[] operands) {
        Memory write = latest;
        for (int searched = 0; write != null && searched < LONGEST_SEARCH; searched++) {
            long shared = write.heaps & reads;
            if ((shared & Effects.CODE) != 0 || (shared != 0 && write.reaches(operands))) {
                return write;
            }
            write = write.earlier;
        }
        return null;
    }

    private boolean reaches(long[] objects) {
        for (long target : targets) {
            for (long object : objects) {
                if (target == object) {
                    return true;
                }
            }
        }
        return false;
    }
}
