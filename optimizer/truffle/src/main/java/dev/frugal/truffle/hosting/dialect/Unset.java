package dev.frugal.truffle.hosting.dialect;

/** What a variable holds while the host's own nodes would fail to read it. */
public enum Unset {
    /** Its slot is clear. */
    CLEAR,
    /** Its slot has never been written. */
    UNTOUCHED
}
