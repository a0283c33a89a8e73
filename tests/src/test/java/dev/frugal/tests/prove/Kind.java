package dev.frugal.tests.prove;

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
    POINTER
}
