package dev.frugal.launcher.profile;

/** The operations of one evaluation with their values, and its loads alone. */
record Footprint(Sketch operations, Sketch loads) {
    private static final double ALIKE = 0.75;

    /** Work on a few small numbers looks the same each time, and need not be. */
    private static final double LEAST_VARIETY = 0.1;

    Footprint() {
        this(new Sketch(), new Sketch());
    }

    void addAll(Footprint inner) {
        operations.addAll(inner.operations);
        loads.addAll(inner.loads);
    }

    /** Whether most of what it has read is the same, and most of what it has done with that. */
    boolean isLike(Footprint other) {
        return operations.likeness(other.operations) >= ALIKE
                && loads.likeness(other.loads) >= ALIKE
                && loads.variety() >= LEAST_VARIETY;
    }
}
