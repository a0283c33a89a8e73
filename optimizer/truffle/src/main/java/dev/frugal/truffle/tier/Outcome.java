package dev.frugal.truffle.tier;

import dev.frugal.ir.Graph;
import java.util.BitSet;

/** What a job has come to. */
sealed interface Outcome {
    /** An optimized graph. Its checkpoints test the job's premise. */
    record Product(Graph graph) implements Outcome {}

    /**
     * The region is best left as it is.
     *
     * @param unseen its blocks that had not run yet
     */
    record NoGain(Reason reason, BitSet unseen) implements Outcome {}

    enum Reason {
        NOTHING_COSTLY,
        /** There may be a slight gain, which the job was not to go after. */
        TOO_SLIGHT,
        PASSES_IN_VAIN
    }

    /** The job was cancelled, or outdated by a redefinition. */
    record Abandoned() implements Outcome {}

    record Failure(Throwable cause) implements Outcome {}
}
