package dev.frugal.truffle.profitability;

import dev.frugal.ir.Copy;
import java.util.BitSet;

/**
 * What the passes may gain in a region.
 *
 * @param isWorthwhile whether the passes are to run
 * @param leastCost the cost of the cheapest operation whose removal counts as a gain
 * @param barrenLoops the heads of the loops that hold none of it
 * @param isShortSearch whether the region is a loop that searches, and has so far been too short for an index
 */
public record Prospect(boolean isWorthwhile, int leastCost, BitSet barrenLoops, boolean isShortSearch) {
    /** The prospect of a region that was not analyzed. */
    public static final Prospect UNKNOWN = new Prospect(true, Copy.COST, new BitSet(), false);

    /** A machine division, or a call that does more than read a length. */
    static final int NOTABLE_COST = 16;
}
