package dev.frugal.truffle.probe;

import org.jspecify.annotations.Nullable;

/**
 * Follows the expressions of a program that runs without passes, whatever its language. It is attached to each engine that is
 * created while it is bound to {@link #CURRENT}. The program must have one thread.
 */
public interface Tracer {
    ScopedValue<Tracer> CURRENT = ScopedValue.newInstance();

    /** Whether {@link Probe#operand} is to be called, and there are to be probes for more than calls, operators and loops. */
    boolean wantsValues();

    /** What is to hear of an expression's evaluations, if anything is. It may be asked again for an equal one. */
    @Nullable
    Probe probe(Expression expression, Inspector inspector);
}
