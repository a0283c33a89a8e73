package dev.frugal.truffle.probe;

import dev.frugal.ir.Site;
import dev.frugal.text.SourceText;

/**
 * A piece of a program, as a {@link Tracer} sees it.
 *
 * @param function the offset of the function that it stands in
 * @param text what a message calls it
 * @param callee for a call, which operand is the function. One ahead of that is a receiver.
 */
public record Expression(Role role, SourceText source, Site site, int function, String text, int callee) {
    public enum Role {
        CALL,
        /** An operator or a literal. */
        OPERATOR,
        /** Its operands are a container and, unless the source names that, a key. */
        LOAD,
        /** The same, and then a value. */
        STORE,
        LOOP,
        /** Yields what an iterator is about to go through. */
        ITERABLE,
        /** Yields a value to something that has no probe, and may use it. */
        USE
    }

    /** Whether the other is a proper part of this one's text. */
    public boolean contains(Expression other) {
        return source == other.source && site.length() > other.site.length() && contains(other.site);
    }

    /** Whether a site of the same source lies within this expression. */
    public boolean contains(Site other) {
        return site.offset() <= other.offset() && other.offset() + other.length() <= site.offset() + site.length();
    }
}
