package dev.frugal.ir;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Yields how many trips of a search can be skipped, or false if it keeps no index of them. Its operands are the arguments of
 * its query. That graph works out what is searched for, and ends in a {@link Lookup}. If anything in it fails, there is no index.
 */
public record Seek(Graph query, long reads) implements Op {
    /** A search of fewer trips is over before any lookup would be. */
    public static final int LEAST_TRIPS = 12;

    @Override
    public String mnemonic() {
        return "seek";
    }

    /** The relations that the keys are to have to their needles. */
    @Override
    public String attribute() {
        return query.instrs()
                .flatMap(instr -> instr.op() instanceof Lookup lookup ? lookup.tests().stream() : Stream.empty())
                .map(test -> test.name().toLowerCase(Locale.ROOT))
                .collect(joining("."));
    }

    /** It counts as an allocation, so that it stays where it is. */
    @Override
    public Effects effects(List<Type> args) {
        return Effects.ALLOCATES.reading(reads);
    }

    @Override
    public Access access(List<Type> args) {
        return Access.NONE.reading(Access.REACHABLE | Access.OUTSIDE);
    }

    /** A trip goes on only if {@code counter + offset} has this relation to a bound. */
    public record Bound(Role relation, int offset) {}

    /**
     * Takes the counter, a value for each bound, a needle for each test, and the probe's other arguments.
     *
     * @param probe takes a counter and those. It yields false if that trip does nothing, and true if it may do anything. Else it
     *     yields {@link Keys}, and the trip does nothing unless each key has its test's relation to its needle.
     * @param step what a trip adds to the counter: 1 or -1
     * @param landsEarly whether the last of the idle trips has to run, for the variables that it assigns
     * @param probeCost that of all the operations by which a trip comes to its keys
     */
    public record Lookup(Graph probe, int step, boolean landsEarly, List<Bound> bounds, List<Role> tests, int probeCost)
            implements Op {
        @Override
        public String mnemonic() {
            return "lookup";
        }
    }

    /** Yields its operands together. */
    public record Keys() implements Op {
        @Override
        public String mnemonic() {
            return "keys";
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.PURE;
        }
    }

    /** Whether a guard for the type would pass its operand. */
    public record Admits(Type expected) implements Op {
        @Override
        public String mnemonic() {
            return "admits";
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.PURE;
        }
    }

    /** Of the results of two seeks, yields the one that skips less. It has had an index only if both have. */
    public record Nearer() implements Op {
        @Override
        public String mnemonic() {
            return "nearer";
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

    /** Whether a seek has had an index. */
    public record Found(Type truth) implements Op {
        @Override
        public String mnemonic() {
            return "found";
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

    /** Takes a counter and the result of a seek, and yields the counter after the skipped trips. */
    public record Advance(int step) implements Op {
        @Override
        public String mnemonic() {
            return "advance";
        }

        @Override
        public Type result(List<Type> args) {
            return args.getFirst().withoutConstant().withTag(null);
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.PURE;
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE.yielding(Access.operand(0));
        }
    }
}
