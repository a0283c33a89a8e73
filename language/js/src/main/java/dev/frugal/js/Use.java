package dev.frugal.js;

import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import dev.frugal.ir.Access;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Operator;

/** What a builtin does with memory, and what its operands must be like for that to be all. */
enum Use {
    PURE,
    ALLOCATES,
    READS_ARRAY,
    PUSHES,
    POPS,
    FILLS;

    private static final long RECEIVER = Access.operand(Builtin.RECEIVER);
    private static final long FIRST = Access.operand(Builtin.FIRST);

    Operator claim(Operator call) {
        return switch (this) {
            case PURE -> call.pure();
            case ALLOCATES -> call.allocating(0);
            case READS_ARRAY -> call.reading(Heaps.CONTENTS, RECEIVER);
            case PUSHES -> READS_ARRAY.claim(call).writing(Heaps.CONTENTS, RECEIVER, FIRST);
            case POPS -> PUSHES.claim(call).yielding(Access.heldBy(Builtin.RECEIVER));
            case FILLS ->
                call.reading(Heaps.LENGTHS, RECEIVER)
                        .writing(Heap.ELEMENTS, RECEIVER, FIRST)
                        .yielding(RECEIVER);
        };
    }

    boolean stores() {
        return this == PUSHES || this == POPS || this == FILLS;
    }

    boolean admits(Object[] operands, JSContext context) {
        Object receiver = operands[Builtin.RECEIVER];
        return switch (this) {
            case PURE, ALLOCATES -> true;
            case READS_ARRAY -> Elements.isPlain((JSArrayObject) receiver, context);
            case PUSHES, POPS, FILLS -> Elements.isResizable((JSArrayObject) receiver, context);
        };
    }
}
