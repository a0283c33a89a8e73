package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import org.jspecify.annotations.Nullable;

/** Takes a region's samples, and says when there have been enough. */
final class Sampler {
    private static final int LEAST_SAMPLES = 3;
    private static final int TRIPS_OF_A_DEEP_SAMPLE = 10_000;

    /**
     * Most functions have paths that never run, and these calls are enough to take the others for all. The host's nodes learn
     * little from a sample, so more would have Graal compile them half trained.
     */
    private static final int CALLS_TO_FIND_COSTLY_WORK = 8;

    /**
     * When compiled code comes back for a sample, Truffle counts the calls that it makes, but not its own. So Graal
     * takes those calls for more frequent than they are, and inlines them ahead of better ones. A function with a long loop may
     * have been counted only three times, and then a second return is enough for that.
     */
    private static final int MOST_RETURNS_OF_A_FUNCTION = 1;

    /** A loop's sample is a single trip. */
    private static final int MOST_RETURNS_OF_A_LOOP = 3;

    private final Region region;
    private final HostedFunction function;
    private final @Nullable LoopNode loop;
    private @Nullable Entries entries;

    /** The counts are changed under the region's lock. */
    private int samples;

    private int work;
    private int turns;
    private int returns;

    Sampler(Region region, @Nullable LoopNode loop) {
        this.region = region;
        this.loop = loop;
        function = region.function;
    }

    void restart() {
        samples = 0;
        work = 0;
        turns = 0;
        returns = 0;
    }

    /** Counts a return of compiled code to the interpreter. */
    void countReturn() {
        returns++;
    }

    boolean hasReturnsLeft() {
        return returns < (loop == null ? MOST_RETURNS_OF_A_FUNCTION : MOST_RETURNS_OF_A_LOOP);
    }

    /**
     * Whether to sample this entry. It may be one that compiled code has given up, for a node of the host's to learn from. Unless
     * the host soon gets such an entry, Graal compiles the same code again and again, and then no more. So after the first few
     * it gets half of them, in an order that has no period for a program to fall in with.
     */
    boolean takesTurn() {
        int turn = turns++;
        return turn < LEAST_SAMPLES || !hasReturnsLeft() || Integer.bitCount(turn) % 2 == 1;
    }

    /** Counts a sample of so many calls and trips. */
    void count(int amount) {
        work = (int) Math.min((long) work + amount, function.hosting.threshold());
        samples++;
    }

    int workLeft() {
        return function.hosting.threshold() - work;
    }

    boolean hasEnough() {
        return !hasReturnsLeft()
                || (workLeft() == 0 && samples >= Math.min(LEAST_SAMPLES, function.hosting.threshold()));
    }

    boolean seesNewKinds(VirtualFrame frame) {
        return entries != null && entries.hasNewKinds(frame);
    }

    /** Runs a call or a trip as a sample, and tells the region. It returns null if it leaves that run to the host. */
    @Nullable
    Object take(VirtualFrame frame, boolean isDeep) {
        boolean isForCaller = loop == null && !region.isSampling();
        if (isForCaller && !isDeep && !function.family.learnsFrom(function)) {
            return null;
        }
        long start = System.nanoTime();
        Assumption premise = function.hosting.untouched();
        Outline outline = function.outline();
        Part root = outline == null ? null : loop == null ? outline.body : outline.of(loop);
        if (root == null || root.isOpaque) {
            region.sampled(null, premise, 0, true);
            return null;
        }
        Entries seen = entries != null && entries.root == root ? entries : new Entries(function, root);
        entries = seen;
        seen.note(frame);
        Walker walker = new Walker(function, root, frame, isDeep ? TRIPS_OF_A_DEEP_SAMPLE : 0);
        try {
            return isForCaller ? walker.sampleForCaller() : walker.sample();
        } finally {
            if (loop == null) {
                function.family.noteSample(function, walker.trips(), isDeep);
            }
            region.sampled(seen, premise, 1 + walker.trips(), isBarren(root));
            Allowance.OF_THIS_JVM.charge(System.nanoTime() - start - walker.hostNanos());
        }
    }

    /** Most hot code has nothing to gain, and a sample or two shows that. This looks after 1, 2, 4 and so on. */
    private boolean isBarren(Part root) {
        if (function.hosting.isForced() || Integer.bitCount(samples + 1) != 1) {
            return false;
        }
        Glance glance = Glance.early(function.hosting);
        if (loop == null && glance.callee(function.adapter().codeOf(function.root)) == null) {
            function.family.rejectCopies();
        }
        boolean hasHadItsChance = loop == null && samples + 1 >= CALLS_TO_FIND_COSTLY_WORK;
        return region.isSampling() && (hasHadItsChance || glance.isExplored(root)) && !glance.mayGain(root);
    }
}
