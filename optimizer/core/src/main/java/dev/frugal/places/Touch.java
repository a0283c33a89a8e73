package dev.frugal.places;

import dev.frugal.ir.Access;

/**
 * The objects that one instruction reads and writes, as sets that mean the same all over its function.
 *
 * @param escaped the sites that something foreign may lead to, once the instruction has run
 */
public record Touch(long reads, long writes, long escaped) {
    /** A parameter's own object is older than any site. What is loaded from it need not be. */
    private static final long LOADED = Heap.FOREIGN & ~Access.OPERANDS;

    /** Whether this instruction may write one of the objects that an earlier one has touched. */
    public boolean mayWrite(long objects) {
        return (writes & objects) != 0
                || ((writes & Heap.FOREIGN) != 0 && (objects & Heap.FOREIGN) != 0)
                || ((writes & escaped) != 0 && (objects & LOADED) != 0)
                || ((objects & escaped) != 0 && (writes & LOADED) != 0);
    }
}
