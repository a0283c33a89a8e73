package dev.frugal.truffle.probe;

import org.jspecify.annotations.Nullable;

/** Hears of each evaluation of one expression. It is a constant to partial evaluation, and its methods are partially evaluated. */
public interface Probe {
    /** The operands may be evaluated before this, or after. */
    void enter();

    default void operand(Object value) {}

    /**
     * An error may skip this. The next exit then also ends all that has been entered within that one.
     *
     * @param result null after an error, or if there is none to be had
     */
    void exit(@Nullable Object result);
}
