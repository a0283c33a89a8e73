package dev.frugal.truffle.hosting.tiering;

import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.truffle.hosting.profile.EntryProfile;
import dev.frugal.truffle.hosting.profile.FunctionProfile;
import dev.frugal.truffle.hosting.profile.Obstacle;
import dev.frugal.truffle.hosting.profile.Part;
import dev.frugal.truffle.hosting.profile.Profiler;
import dev.frugal.truffle.hosting.profile.Snapshot;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Profiles the calls of a function or the trips of a loop, by running them. */
final class CodeProfiling extends ProfilingRun {
    private static final int LEAST_ENTRIES = 3;

    /** Most functions have paths that never run, and these calls are enough to take the others for all. */
    private static final int CALLS_TO_FIND_COSTLY_WORK = 8;

    /** Where time counts, slow entries have to do with fewer. */
    private static final long LONGEST_NANOS = TimeUnit.MILLISECONDS.toNanos(40);

    private int begun;
    private int ended;
    private int work;
    private long start;

    CodeProfiling(HostedRegion region, @Nullable ProfilingRun earlier) {
        super(region, earlier);
    }

    /** A recursion gets only so many entries, since none of them ends before all have begun. */
    private synchronized boolean claimEntry() {
        start = begun == 0 ? System.nanoTime() : start;
        hasStarted = true;
        boolean isWanted = begun - ended < CALLS_TO_FIND_COSTLY_WORK;
        begun += isWanted ? 1 : 0;
        return isWanted;
    }

    @Override
    @Nullable
    Object run(VirtualFrame frame) {
        if (!claimEntry()) {
            return null;
        }
        FunctionProfile function = region.function.profile();
        Part root = function == null ? null : function.outline.of(region.node());
        if (function == null || root == null || new Snapshot().of(root).isOpaque()) {
            obstacle = root == null ? null : new Obstacle(root, false);
            entries = null;
            isComplete = true;
            return null;
        }
        EntryProfile seen =
                entries instanceof EntryProfile known && known.root == root ? known : new EntryProfile(function, root);
        entries = seen;
        seen.note(frame);
        Profiler profiler = new Profiler(function, root, frame);
        try {
            return profiler.run();
        } finally {
            count(seen, 1 + profiler.trips());
        }
    }

    private synchronized void count(EntryProfile seen, int amount) {
        work += amount;
        int threshold = attachment.threshold();
        boolean isLong = work >= threshold || (!attachment.counts() && System.nanoTime() - start > LONGEST_NANOS);
        if (++ended >= Math.min(LEAST_ENTRIES, threshold) && isLong) {
            isComplete = true;
        } else if (ended == CALLS_TO_FIND_COSTLY_WORK && region.isWhole() && !mayGain(seen)) {
            isComplete = true;
        }
    }

    @Override
    boolean mayGain(EntryProfile seen) {
        Snapshot snapshot = new Snapshot();
        return attachment.compiler().policy.isForced()
                || snapshot.holdsCostlyWork(seen.root)
                || (attachment.terms() != null && snapshot.holdsSearch(seen.root));
    }

    @Override
    boolean isOutgrown(Frame frame, int ticks) {
        return entries instanceof EntryProfile seen && seen.hasNewKinds(frame);
    }
}
