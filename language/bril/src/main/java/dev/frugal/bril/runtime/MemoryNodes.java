package dev.frugal.bril.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import dev.frugal.bril.syntax.BrilType;
import dev.frugal.truffle.GuestError;
import dev.frugal.truffle.ValueNode;

/** The nodes of the memory extension. */
final class MemoryNodes {
    private static final String POINTER = "a pointer";

    private MemoryNodes() {}

    @NodeChild(value = "size", type = ValueNode.class)
    abstract static class AllocNode extends ValueNode {
        private final BrilType type;

        AllocNode(BrilType type) {
            this.type = type;
        }

        @Specialization
        Object allocate(long size) {
            Pointer pointer = new Pointer(reserve(size), 0);
            BrilLanguage.STATE.get(this).liveAllocations++;
            return pointer;
        }

        @TruffleBoundary
        private Pointer.Allocation reserve(long size) {
            if (size <= 0) {
                throw Errors.at(this, "the size of an allocation must be positive, not ", size);
            }
            try {
                return new Pointer.Allocation(type, (int) Math.min(size, Integer.MAX_VALUE));
            } catch (OutOfMemoryError e) {
                throw GuestError.exhausted(this, e);
            }
        }

        @Fallback
        Object other(Object size) {
            throw Values.mismatch(this, BrilType.INT, size);
        }
    }

    @NodeChild(value = "pointer", type = ValueNode.class)
    abstract static class FreeNode extends ValueNode {
        @Specialization
        Object free(Pointer pointer) {
            if (pointer.cell(this) != 0) {
                throw Errors.at(this, "only the start of an allocation can be freed, not offset ", pointer.offset());
            }
            pointer.block().written = new boolean[0];
            BrilLanguage.STATE.get(this).liveAllocations--;
            return Values.UNDEFINED;
        }

        @Fallback
        Object other(Object pointer) {
            throw Values.mismatch(this, POINTER, pointer);
        }
    }

    @NodeChild(value = "pointer", type = ValueNode.class)
    @NodeChild(value = "distance", type = ValueNode.class)
    abstract static class AddNode extends ValueNode {
        @Specialization
        static Object add(Pointer pointer, long distance) {
            return new Pointer(pointer.block(), pointer.offset() + distance);
        }

        @Fallback
        Object other(Object pointer, Object distance) {
            throw Values.mismatch(this, "a pointer and an int", pointer, distance);
        }
    }

    @NodeChild(value = "pointer", type = ValueNode.class)
    abstract static class LoadNode extends ValueNode {
        @Specialization(guards = "pointer.block().holdsInts")
        long ofInts(Pointer pointer) {
            return pointer.block().bits[pointer.writtenCell(this)];
        }

        @Specialization(guards = "pointer.block().holdsFloats")
        double ofFloats(Pointer pointer) {
            return Double.longBitsToDouble(pointer.block().bits[pointer.writtenCell(this)]);
        }

        @Specialization(guards = {"!pointer.block().holdsInts", "!pointer.block().holdsFloats"})
        Object ofObjects(Pointer pointer) {
            return pointer.block().objects[pointer.writtenCell(this)];
        }

        @Fallback
        Object other(Object pointer) {
            throw Values.mismatch(this, POINTER, pointer);
        }
    }

    @NodeChild(value = "pointer", type = ValueNode.class)
    @NodeChild(value = "value", type = ValueNode.class)
    abstract static class StoreNode extends ValueNode {
        @Specialization(guards = "pointer.block().holdsInts")
        Object ofInts(Pointer pointer, long value) {
            return storeBits(pointer, value);
        }

        @Specialization(guards = "pointer.block().holdsFloats")
        Object ofFloats(Pointer pointer, double value) {
            return storeBits(pointer, Double.doubleToRawLongBits(value));
        }

        private Object storeBits(Pointer pointer, long bits) {
            int cell = pointer.cell(this);
            pointer.block().bits[cell] = bits;
            pointer.block().written[cell] = true;
            return Values.UNDEFINED;
        }

        @Fallback
        Object other(Object target, Object value) {
            if (!(target instanceof Pointer pointer)) {
                throw Values.mismatch(this, POINTER, target);
            }
            if (!Values.hasType(value, pointer.block().element)) {
                throw Values.mismatch(this, pointer.block().element, value);
            }
            int cell = pointer.cell(this);
            pointer.block().objects[cell] = value;
            pointer.block().written[cell] = true;
            return Values.UNDEFINED;
        }
    }
}
