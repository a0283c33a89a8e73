package dev.frugal.truffle.hosting.tiering;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.truffle.compile.Outcome;
import dev.frugal.truffle.hosting.build.Unmappable;
import dev.frugal.truffle.hosting.profile.EntryProfile;
import dev.frugal.truffle.hosting.profile.Obstacle;
import dev.frugal.truffle.hosting.profile.Part;
import dev.frugal.truffle.hosting.profile.Snapshot;
import org.jspecify.annotations.Nullable;

/** One spell of profiling a region, which lasts until there have been enough entries. */
abstract class ProfilingRun {
    private static final int LARGEST_REGION = 1500;
    private static final String UNREAD = "it has no graph";

    /** The verdict on this profile holds while this does. */
    final Assumption assumption;

    final HostedRegion region;
    final Attachment attachment;

    /** Null if the region has no parts. */
    volatile @Nullable EntryProfile entries;

    /** What has ended the profile early, if anything has. */
    volatile @Nullable Obstacle obstacle;

    volatile boolean hasStarted;
    volatile boolean isComplete;

    /** It adds to what an earlier one has seen. */
    ProfilingRun(HostedRegion region, @Nullable ProfilingRun earlier) {
        this.region = region;
        attachment = region.function.attachment;
        assumption = attachment.treesUnchanged();
        entries = earlier == null ? null : earlier.entries;
    }

    /** Profiles an entry, and returns its result. That is null if the host has still to run it. */
    abstract @Nullable Object run(VirtualFrame frame);

    /** Whether anything in the profile could be worth removing. */
    abstract boolean mayGain(EntryProfile seen);

    /** Whether a region that was unprofitable is worth another profile, given a frame that is in it and its ticks since. */
    abstract boolean isOutgrown(Frame frame, int ticks);

    /** Why the region is not worth a graph, or null. */
    final @Nullable String objection() {
        String objection = findObjection();
        attachment.notReplaced(region, objection);
        if (objection != null
                && region.isTerm()
                && attachment.compiler().reporter.wantsRecords()) {
            new Decisions(region).stays(objection, entries);
        }
        return objection;
    }

    private @Nullable String findObjection() {
        if (!(entries instanceof EntryProfile seen)) {
            return isRead() ? whyUnseen() : UNREAD;
        }
        if (Snapshot.escape(seen.root) instanceof Part statement) {
            return isRead() ? Unmappable.escape(statement) : UNREAD;
        }
        if (Snapshot.size(seen.root) > LARGEST_REGION) {
            return "it is too large to look at";
        }
        return mayGain(seen) ? null : Outcome.NoGain.NOTHING_COSTLY;
    }

    /** Spelling a reason out takes a cold JVM milliseconds. */
    private boolean isRead() {
        return attachment.compiler().reporter.wantsRecords() || attachment.coverage != null;
    }

    private String whyUnseen() {
        if (obstacle instanceof Obstacle met) {
            return met.reason(attachment.dialect().adapter);
        }
        return region.function.obstacle() instanceof String ofFunction
                ? ofFunction
                : Obstacle.cannotSee(region.node().getEncapsulatingSourceSection());
    }
}
