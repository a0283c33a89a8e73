package dev.frugal.truffle.compile;

/** What a job has come to. */
public sealed interface Outcome<P> {
    /** What the program's thread is to make nodes of. It is good while the job's assumption holds. */
    record Product<P>(P code) implements Outcome<P> {}

    /** The region is best left as it is. The reason completes a remark about it. */
    record NoGain<P>(String reason) implements Outcome<P> {
        public static final String NOTHING_COSTLY = "nothing costly repeats in it";
        public static final String PASSES_IN_VAIN = "the passes remove no costly work from it, or too little";
    }

    /** The job was cancelled, or its assumption was invalidated. */
    record Abandoned<P>() implements Outcome<P> {}

    record Failure<P>(Throwable cause) implements Outcome<P> {}
}
