package dev.frugal.ir;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a value.
 *
 * @param kinds the kinds that the value may have, one bit each; the dialect assigns the bits
 * @param likely the kinds that it is expected to have; this decides costs and never meaning
 * @param constant the value itself, if known
 * @param tag anything else that the dialect knows exactly, such as a class; lost where two tags meet
 */
public record Type(
        long kinds,
        long likely,
        @Nullable Object constant,
        @Nullable Object tag) {
    /** A tag that constants need not carry, since it can be seen whether they have it. */
    public interface Trait {
        boolean fits(Object constant);
    }

    /** The type of no value: what code that cannot complete yields. */
    public static final Type NONE = of(0);
    /** The type of a value about which nothing is known. */
    public static final Type ANY = of(-1);

    public static Type of(long kinds) {
        return new Type(kinds, kinds, null, null);
    }

    public static Type constant(long kinds, Object value) {
        return new Type(kinds, kinds, value, null);
    }

    public Type withLikely(long expected) {
        return new Type(kinds, expected & kinds, constant, tag);
    }

    public Type withTag(@Nullable Object detail) {
        return new Type(kinds, likely, constant, detail);
    }

    public Type withoutConstant() {
        return constant == null ? this : new Type(kinds, likely, null, tag);
    }

    public boolean isNone() {
        return kinds == 0;
    }

    /** Whether the value certainly has one of the given kinds. */
    public boolean is(long allowed) {
        return (kinds & ~allowed) == 0;
    }

    /** Whether the value may have one of the given kinds. */
    public boolean may(long some) {
        return (kinds & some) != 0;
    }

    /** Whether the value is expected to have one of the given kinds at least now and then. */
    public boolean expects(long some) {
        return (likely & some) != 0;
    }

    /** Whether every value of the other type is one of this type. */
    public boolean includes(Type other) {
        return other.isNone()
                || (other.is(kinds)
                        && (constant == null || constant.equals(other.constant))
                        && (tag == null || tag.equals(other.tag) || fitsTag(other)));
    }

    private boolean fitsTag(Type other) {
        if (other.constant != null) {
            return tag instanceof Trait trait && trait.fits(other.constant);
        }
        return tag instanceof Closure.Code code && other.tag instanceof Closure.Code its && code.includes(its);
    }

    private @Nullable Object joinTags(@Nullable Object other) {
        if (Objects.equals(tag, other)) {
            return tag;
        }
        return tag instanceof Closure.Code code && other instanceof Closure.Code its ? code.join(its) : null;
    }

    /** The least type that covers both. Returns this very object if the other adds nothing. */
    public Type join(Type other) {
        if (this == other || ((other.likely & ~likely) == 0 && includes(other))) {
            return this;
        }
        if (isNone()) {
            return other;
        }
        return new Type(
                kinds | other.kinds,
                likely | other.likely,
                Objects.equals(constant, other.constant) ? constant : null,
                joinTags(other.tag));
    }

    /** A type for a value that is known to have both. */
    public Type meet(Type other) {
        long both = kinds & other.kinds;
        return both == 0
                ? NONE
                : new Type(
                        both,
                        likely & other.likely,
                        constant != null ? constant : other.constant,
                        tag != null ? tag : other.tag);
    }
}
