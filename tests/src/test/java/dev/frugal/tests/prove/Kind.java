package dev.frugal.tests.prove;

import java.math.BigInteger;
import java.util.List;

/** The kinds of value that the prover models. Bril has the first two and the last two. */
enum Kind {
    INTEGER,
    BOOLEAN,
    ARRAY,
    OBJECT,
    NULL,
    FUNCTION,
    /** What a missing field, an unwritten cell and Bril's unassigned variable hold. */
    ABSENT,
    POINTER;

    private static final List<Kind> ALL = List.of(values());

    /** The number that stands for the kind in a term. */
    int code() {
        return ALL.indexOf(this);
    }

    static Kind of(BigInteger code) {
        return ALL.get(code.intValue());
    }
}
