package dev.frugal.bril.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.bril.syntax.BrilType;

/** A place in an allocation. It may lie outside it: only using it is an error. */
@CompilerDirectives.ValueType
record Pointer(Allocation block, long offset) {
    /** The memory from one {@code alloc}. Ints and floats are stored unboxed. */
    static final class Allocation {
        private static final long[] NO_BITS = {};
        private static final Object[] NO_OBJECTS = {};

        final BrilType type;
        final BrilType element;
        final boolean holdsInts;
        final boolean holdsFloats;
        final long[] bits;
        final Object[] objects;

        /** Which cells have been written. It is emptied when the memory is freed. */
        boolean[] written;

        Allocation(BrilType type, int size) {
            this.type = type;
            element = type.pointee();
            holdsInts = element.equals(BrilType.INT);
            holdsFloats = element.equals(BrilType.FLOAT);
            bits = holdsInts || holdsFloats ? new long[size] : NO_BITS;
            objects = holdsInts || holdsFloats ? NO_OBJECTS : new Object[size];
            written = new boolean[size];
        }
    }

    /** The index of the cell, for a store. */
    int cell(Node node) {
        if (offset < 0 || offset >= block.written.length) {
            CompilerDirectives.transferToInterpreter();
            throw block.written.length == 0
                    ? Errors.at(node, "this memory has been freed")
                    : Errors.at(node, "offset ", offset, " is outside an allocation of size ", block.written.length);
        }
        return (int) offset;
    }

    /** The index of the cell, for a load. */
    int writtenCell(Node node) {
        int cell = cell(node);
        if (!block.written[cell]) {
            throw Errors.at(node, "this loads from memory that has not been written");
        }
        return cell;
    }
}
