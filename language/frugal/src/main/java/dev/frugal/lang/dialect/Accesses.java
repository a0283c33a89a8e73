package dev.frugal.lang.dialect;

import static dev.frugal.ir.Access.NEW;
import static dev.frugal.ir.Access.NONE;
import static dev.frugal.ir.Access.OPERANDS;
import static dev.frugal.ir.Access.REACHABLE;
import static dev.frugal.ir.Access.heldBy;
import static dev.frugal.ir.Access.operand;

import dev.frugal.ir.Access;
import org.jspecify.annotations.Nullable;

/** The ways in which operations touch arrays and objects. The container is the first operand. */
final class Accesses {
    static final Access LOAD = NONE.reading(operand(0)).yielding(heldBy(0));
    static final Access ALLOCATION = NONE.yielding(NEW).holding(OPERANDS, 0);

    /** Turning an array into text reads the arrays in it too. */
    static final Access TEXT = NONE.reading(REACHABLE);

    private Accesses() {}

    static Access store(int value) {
        return NONE.writing(operand(0), operand(value)).yielding(operand(0));
    }

    static @Nullable Access ofBuiltin(String name) {
        return switch (name) {
            case "new", "array" -> ALLOCATION;
            case "getSize", "length", "has" -> LOAD;
            case "push" -> LOAD.and(store(1));
            case "pop" -> LOAD.writing(operand(0), 0);
            case "throw" -> NONE;
            case "print", "println", "str" -> TEXT.yielding(operand(0));
            default -> null;
        };
    }
}
