package dev.frugal.truffle;

import com.oracle.truffle.api.nodes.Node;
import dev.frugal.ir.Role;
import org.jspecify.annotations.Nullable;

/** What a language supplies so that indexes and results can be kept from one evaluation to the next. */
public interface Keeper {
    /** The hash of a value that may be equal to one of any hash. */
    long NO_HASH = -1;

    /** Yields a kept result again. */
    interface Template {
        /** The recording, if there is one, is to own the objects that this makes. */
        Object make(@Nullable Recording around);

        /** Its new objects all lie fewer than so many references from the result. */
        default int levels() {
            return Integer.MAX_VALUE;
        }
    }

    /** The template of a result that has no new object in it. */
    record Same(Object result) implements Template {
        @Override
        public Object make(@Nullable Recording around) {
            return result;
        }

        @Override
        public int levels() {
            return 0;
        }
    }

    /** What a kept result belongs to, such as the current context. It is partially evaluated. */
    Object owner(@Nullable Node location);

    /** A hash from 0 to 2^32 - 1 on which all values agree that any {@link Role#EQUAL} takes for equal; or {@link #NO_HASH}. */
    long hash(Object value);

    /** Whether no program can tell two values apart. */
    boolean isSame(Object first, Object second);

    /**
     * What yields a result again, with new copies of the objects that its computation has made; null if that cannot be done.
     * The result itself goes to the program, which may change it.
     */
    @Nullable
    Template template(Object result, Recording recording);

    /** Returns what puts back any trace that an operation leaves, as the last match of a regular expression is one. */
    default Runnable checkpoint() {
        return () -> {};
    }

    /** For an unchanged copy that a {@link Template} has made, one that stands for all such copies. Else the value itself. */
    default Object original(Object value) {
        return value;
    }

    /** Takes off what a recording has put on the program's objects, if that slows other code. Its site has taken itself out. */
    default void release(Recording recording) {}
}
