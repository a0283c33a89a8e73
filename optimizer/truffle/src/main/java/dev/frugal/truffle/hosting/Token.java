package dev.frugal.truffle.hosting;

/** The values that only the pack's own code holds. */
enum Token {
    /** The result of a plain form that has left its work to the host. */
    DECLINED,
    /** A variable whose slot is clear. */
    CLEAR,
    /** A variable whose slot has never been written. */
    UNTOUCHED;

    long kind() {
        return this == DECLINED ? Kinds.DECLINED : Kinds.UNSET;
    }
}
