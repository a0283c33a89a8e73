package dev.frugal.ir;

import java.util.List;

/**
 * Takes a function's arguments, and yields the result of an earlier call on those, if nothing that it read has changed. Else it
 * yields a ticket, which {@link Retain} takes with the new result.
 *
 * @param objects those that the function may read, as in {@link Access#reads}
 * @param heaps the heaps that it may read in them
 * @param isFresh whether the result is an object that the function has made, so that each use needs a copy
 */
public record Recall(long objects, long heaps, boolean isFresh) implements Op {
    @Override
    public String mnemonic() {
        return "recall";
    }

    /** It counts as an allocation, so that it stays where it is. */
    @Override
    public Effects effects(List<Type> args) {
        return Effects.ALLOCATES.reading(heaps);
    }

    @Override
    public Access access(List<Type> args) {
        return Access.NONE.reading(objects).yielding(Access.REACHABLE | Access.NEW);
    }

    /** Whether a recall has yielded a ticket. */
    public record Missed(Type truth) implements Op {
        @Override
        public String mnemonic() {
            return "missed";
        }

        @Override
        public Type result(List<Type> args) {
            return truth;
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.PURE;
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE;
        }
    }

    /** Takes a ticket and a result. Every store to the result has to be made by then. */
    public record Retain(Recall recall) implements Op {
        @Override
        public String mnemonic() {
            return "retain";
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.OBSERVABLE.reading(~Effects.CODE);
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE.reading(Access.operand(1));
        }
    }
}
