package dev.frugal.js.builtin;

import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.Need;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Operator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a builtin does with memory.
 *
 * @param reads of the operands that it has needs of
 * @param writes of its receiver
 * @param yields the objects that its result may be, as {@link Access} has them; {@link Access#NEW} if it allocates
 * @param isDeep whether it reads, or makes, whole trees of objects
 */
public record Use(@Nullable Heap reads, @Nullable Heap writes, long yields, boolean isDeep, List<Need.Of> needs) {
    static final Use PURE = new Use(null, null, 0, false, List.of());
    static final Use ALLOCATES = PURE.yielding(Access.NEW);

    /** Reads the receiver. */
    static Use reading(Heap heap, Need... needs) {
        return PURE.reading(heap, Builtin.RECEIVER, needs);
    }

    Use reading(Heap heap, int operand, Need... more) {
        List<Need.Of> all = new ArrayList<>(needs);
        for (Need need : more) {
            all.add(need.of(operand));
        }
        return new Use(reads == null ? heap : reads.and(heap), writes, yields, isDeep, List.copyOf(all));
    }

    Use writing(Heap heap) {
        return new Use(reads, heap, yields, isDeep, needs);
    }

    Use yielding(long objects) {
        return new Use(reads, writes, objects, isDeep, needs);
    }

    Use allocating() {
        return yielding(Access.NEW);
    }

    Use deeply() {
        return new Use(reads, writes, yields, true, needs);
    }

    Operator claim(Operator call) {
        long read = isDeep ? Access.REACHABLE | Access.OUTSIDE : 0;
        long held = read;
        for (Need.Of need : needs) {
            read |= Access.operand(need.operand());
            held |= Access.heldBy(need.operand());
        }
        long arguments = Access.OPERANDS & -Access.operand(Builtin.FIRST);
        Operator claimed = reads == null ? call.pure() : call.reading(reads, read);
        claimed = writes == null ? claimed : claimed.writing(writes, Access.operand(Builtin.RECEIVER), arguments);
        return yields == Access.NEW ? claimed.allocating(held) : claimed.yielding(yields);
    }
}
