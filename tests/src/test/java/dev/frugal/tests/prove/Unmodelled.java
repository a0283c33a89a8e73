package dev.frugal.tests.prove;

/** Something that the prover has no model of, or no budget for. It makes the verdict unknown. */
final class Unmodelled extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unmodelled(String what) {
        super(what, null, false, false);
    }
}
