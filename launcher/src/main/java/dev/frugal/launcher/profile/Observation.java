package dev.frugal.launcher.profile;

import dev.frugal.truffle.probe.Inspector.Kind;

/** What was seen of one evaluation of a hot expression. It holds none of the program's values. */
final class Observation {
    enum Fate {
        UNKNOWN,
        /** So far, its result has gone only into variables, arguments and longer texts. */
        UNUSED,
        USED
    }

    final Sightings of;

    /** The tally and the length of the log when its last operand had been evaluated. */
    Tally start;

    int logged;

    long operands;
    long result;
    long trace;
    long work;
    boolean isBuiltin;

    /** Whether it has left its operands as they were, and has a result. */
    boolean isFunctional;

    /** Whether an equal result is too unlikely to be chance, and the stores too few to be the point. */
    boolean resultTells;

    /** The collection or text that it has gone through, if {@link #subjectSize} is not 0. */
    long subject;

    long subjectSize;
    Kind subjectKind = Kind.COLLECTION;
    boolean searches;
    boolean copiesACopy;
    Fate fate = Fate.UNKNOWN;

    /** These are held against the earlier observations. */
    boolean hasSameOperands;

    boolean hasSameResult;
    boolean repeats;
    boolean overlaps;

    Observation(Sightings of, Tally start, int logged) {
        this.of = of;
        this.start = start;
        this.logged = logged;
    }
}
