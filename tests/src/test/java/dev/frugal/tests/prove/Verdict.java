package dev.frugal.tests.prove;

/** What the prover says about two versions of a function. */
sealed interface Verdict {
    /** No arguments tell them apart within the bound. */
    record Equal() implements Verdict {}

    /** Both were run on the witness, and did what {@code before} and {@code after} say. */
    record Different(Witness witness, String before, String after) implements Verdict {}

    record Unknown(String reason) implements Verdict {}
}
