package dev.frugal.tests.prove;

import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;

/** Gives operations their meaning, on symbolic values or on real ones. */
interface Machine<V> {
    /** The one error that a quotient and a remainder have in common. */
    String ZERO_DIVISOR = "division by zero";

    /** An operation has failed. */
    final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Failure(String message) {
            super(message, null, false, false);
        }
    }

    V constant(Object constant);

    /** The value of an unassigned variable, a missing argument and a bare return. */
    V nothing();

    boolean isTrue(V condition);

    /** Whether a guard for the type lets the value pass. */
    boolean admits(Type type, V value);

    /** The name of the function that a value is known to be, or null. */
    String functionName(V value);

    V apply(Op op, List<V> operands);

    /** Makes a call about which nothing is known: it may fail, yield anything, and store to all that is not new. */
    V callOpaque(Op call);

    V newObject();

    /** A key that is equal for all references to one object, and for no other value. */
    Object identity(V value);

    /** A value as it is to be compared. */
    Object observe(V value);
}
