package dev.frugal.catalog;

import static dev.frugal.cost.Prices.COSTLY;

/** The pipelines that the presets stand for: a row for each step, with the reason for its place. */
public final class Presets {
    /** More than a machine addition. */
    private static final int ABOVE_AN_ADDITION = 5;

    /** A multiplication. Graal finds a cheaper redundancy itself, and an extra live value only gets in its way. */
    private static final int WORTH_A_VARIABLE = 8;

    /** About a division. Less does not pay for a copy of a loop, or for undoing the order that the programmer chose. */
    private static final int WORTH_RESHAPING = 24;

    /** A power that has become a running product can no longer move, so the presets take the forms after all motion. */
    private static final String NO_FORMS = "forms=0";

    private static final String SSR = step("ssr", NO_FORMS);

    /** Ahead of the motions, which take a polynomial apart. Several calls wait until they have merged the repeats. */
    private static final String WRITTEN_POLYNOMIALS = step("differencing", min(COSTLY), "calls=1");

    /** Shortens what a motion leaves, so that the next step sees its operands and not their copies. */
    private static final String TIDY = steps(
            "fold", // first, since constants make copies and dead code
            "copyprop", // leaves the copies unread
            "dce", // fewer live variables have fewer conflicts
            "coalesce", // empties the blocks that held only copies
            "cleanup");

    /** For work that repeats from one run of a graph to the next. An expression gets no step after these. */
    private static final String REPEATED_EVALUATIONS = steps(
            "demand", // what is not needed is not worth keeping
            "extend",
            step("memo", "repeats=80"), // a result that hardly ever changes needs no index
            "index",
            "memo"); // for what recurs, and is no search

    /**
     * It has neither {@code reassociate} nor {@code steps}. Each makes a product that the source does not, and no type says
     * whether the source's own products are by zero, and so free.
     */
    public static final String DEFAULT = steps(
            "cleanup", // joins the lowering's chains of blocks
            "fold", // guarded constants decide branches
            "copyprop", // equal terms get equal spellings
            step("inline", min(COSTLY), "size=80"), // first, so that all the others see what it exposes
            "copyprop", // arguments take the place of parameters
            REPEATED_EVALUATIONS, // while each loop still has its test at the head
            "rotate", // nothing is down-safe above a loop that may not run
            step("pdce", min(COSTLY)), // before a motion carries round a loop what few trips need
            WRITTEN_POLYNOMIALS,
            step("peel", min(WORTH_RESHAPING)), // what cannot move becomes a repeat
            step("ssr", min(WORTH_A_VARIABLE), NO_FORMS), // the main step
            "copyprop", // tcm goes by spelling
            step("tcm", min(COSTLY), "rounds=1", "steps=0", NO_FORMS), // cheaper forms for what is left
            step("expand", min(COSTLY), "copies=4", "growth=200"), // copies only for what no motion removed
            beyondMotion(WORTH_RESHAPING));

    public static final String MAX = steps(
            TIDY,
            WRITTEN_POLYNOMIALS,
            SSR, // pure calls are merged before inlining takes them apart
            "copyprop",
            "inline", // small functions first, so that the calls which those make are merged too
            TIDY,
            SSR,
            "copyprop",
            step("inline", "size=120", "growth=250"), // mostly for their constant arguments
            TIDY,
            REPEATED_EVALUATIONS,
            "rotate", // after inlining, to reach the callees' loops
            "fold", // often decides the copied test
            "pdce", // before a motion carries round a loop what few trips need
            "reassociate",
            "steps",
            SSR,
            TIDY,
            "peel", // only loops in which a repeat has survived motion
            SSR,
            "copyprop",
            step("tcm", min(ABOVE_AN_ADDITION), NO_FORMS), // a cheaper term has no cheaper form
            TIDY,
            step("expand", "k=1"), // keeps values for one iteration
            TIDY,
            "reassociate", // the copies have constants and invariants of their own
            SSR,
            TIDY,
            step("expand", "growth=100"), // spends the room that tidying has made
            TIDY,
            "pdce", // the motions leave results that only some paths use
            beyondMotion(0),
            "unroll", // last, since it doubles what the others would have to look at
            TIDY);

    private Presets() {}

    /** For the work that motion has to leave. */
    private static String beyondMotion(int leastToDerive) {
        return steps(
                "fold",
                "copyprop", // the next five go by spelling
                step("promote", min(leastToDerive)), // once the keys have left the loop
                step("differencing", min(COSTLY), "linear=1"), // also the products that no motion has reduced
                step("forms", min(leastToDerive)),
                "once", // whole loops, before marks in them become their inputs
                step("reuse", min(COSTLY)), // last, since it costs a test
                TIDY);
    }

    private static String steps(String... steps) {
        return String.join(",", steps);
    }

    private static String step(String pass, String... settings) {
        return pass + "(" + String.join(",", settings) + ")";
    }

    private static String min(int cost) {
        return "min=" + cost;
    }
}
