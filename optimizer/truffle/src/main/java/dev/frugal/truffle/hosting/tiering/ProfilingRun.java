package dev.frugal.truffle.hosting.tiering;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.truffle.compile.Outcome;
import dev.frugal.truffle.hosting.build.Unmappable;
import dev.frugal.truffle.hosting.profile.EntryProfile;
import dev.frugal.truffle.hosting.profile.FunctionProfile;
import dev.frugal.truffle.hosting.profile.Part;
import dev.frugal.truffle.hosting.profile.Profiler;
import dev.frugal.truffle.hosting.profile.Snapshot;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One spell of profiling a region, which lasts until there have been enough entries. */
final class ProfilingRun {
    private static final int LEAST_ENTRIES = 3;

    /** Most functions have paths that never run, and these calls are enough to take the others for all. */
    private static final int CALLS_TO_FIND_COSTLY_WORK = 8;

    /** Where time counts, slow entries have to do with fewer. */
    private static final long LONGEST_NANOS = TimeUnit.MILLISECONDS.toNanos(40);

    private static final int LARGEST_REGION = 1500;

    /** The verdict on this profile holds while this does. */
    final Assumption assumption;

    private final HostedRegion region;
    private final Attachment attachment;
    private volatile @Nullable EntryProfile entries;
    private volatile boolean isComplete;
    private int begun;
    private int ended;
    private int work;
    private long start;

    /** It adds to what an earlier one has seen. */
    ProfilingRun(HostedRegion region, @Nullable ProfilingRun earlier) {
        this.region = region;
        attachment = region.function.attachment;
        assumption = attachment.treesUnchanged();
        entries = earlier == null ? null : earlier.entries;
    }

    /** Whether to profile an entry. A recursion gets only so many, since none of them ends before all have begun. */
    synchronized boolean claimEntry() {
        start = begun == 0 ? System.nanoTime() : start;
        boolean isWanted = begun - ended < CALLS_TO_FIND_COSTLY_WORK;
        begun += isWanted ? 1 : 0;
        return isWanted;
    }

    synchronized boolean hasStarted() {
        return begun > 0;
    }

    boolean isComplete() {
        return isComplete;
    }

    /** Null if the region has no parts. */
    @Nullable
    EntryProfile entries() {
        return entries;
    }

    /** Runs a call or a trip. It returns null if it leaves that to the host. */
    @Nullable
    Object run(VirtualFrame frame) {
        FunctionProfile function = region.function.profile();
        Part root = function == null ? null : function.outline.of(region.node());
        if (function == null || root == null || new Snapshot().of(root).isOpaque()) {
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
            count(root, 1 + profiler.trips());
        }
    }

    private synchronized void count(Part root, int amount) {
        work += amount;
        int threshold = attachment.threshold();
        boolean isLong = work >= threshold || (!attachment.counts() && System.nanoTime() - start > LONGEST_NANOS);
        if (++ended >= Math.min(LEAST_ENTRIES, threshold) && isLong) {
            isComplete = true;
        } else if (ended == CALLS_TO_FIND_COSTLY_WORK && region.isWhole()) {
            isComplete |= !mayGain(root);
        }
    }

    private boolean mayGain(Part root) {
        return attachment.compiler().policy.isForced() || new Snapshot().holdsCostlyWork(root);
    }

    boolean seesNewKinds(Frame frame) {
        return entries instanceof EntryProfile seen && seen.hasNewKinds(frame);
    }

    /** Why the region is not worth a graph, or null. */
    @Nullable
    String objection() {
        if (!(entries instanceof EntryProfile seen)) {
            return region.function.obstacle() instanceof String obstacle ? obstacle : Unmappable.OPAQUE;
        }
        if (Snapshot.hasEscape(seen.root)) {
            return Unmappable.ESCAPE;
        }
        if (Snapshot.size(seen.root) > LARGEST_REGION) {
            return "it is too large to map";
        }
        return mayGain(seen.root) ? null : Outcome.NoGain.NOTHING_COSTLY;
    }
}
