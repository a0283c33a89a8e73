package dev.frugal.truffle.gain;

import dev.frugal.ir.Copy;
import java.util.BitSet;

/**
 * What the passes may gain in a region.
 *
 * @param leastCost the cost of the cheapest operation whose removal counts as a gain
 * @param barrenLoops the heads of the loops that hold none of it
 */
public record Prospect(Gain gain, int leastCost, BitSet barrenLoops) {
    /** The prospect of a region that was not surveyed. */
    public static final Prospect UNKNOWN = new Prospect(Gain.UNKNOWN, Copy.COST, new BitSet());

    /** In rising order. */
    public enum Gain {
        NONE,
        /** A few machine instructions in each iteration, of a kind that Graal leaves. */
        SLIGHT,
        COSTLY,
        UNKNOWN
    }

    /** All that a loop may consist of. */
    static final int ADDITION_COST = 4;

    /** About a machine multiplication or a load. Nothing cheaper is worth a variable to keep it in. */
    static final int SLIGHT_COST = 8;

    /** A machine division, or a call that does more than read a length. */
    static final int NOTABLE_COST = 16;

    /** From here on an operation is a call into a library, of which Graal removes none. */
    public static final int OPAQUE_COST = 100;
}
