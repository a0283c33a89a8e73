package dev.frugal.truffle.hosting.tiering;

import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.truffle.hosting.build.Unit;
import dev.frugal.truffle.hosting.profile.DryRun;
import dev.frugal.truffle.hosting.profile.EntryProfile;
import dev.frugal.truffle.hosting.profile.FunctionProfile;
import dev.frugal.truffle.hosting.profile.Part;
import dev.frugal.truffle.hosting.profile.Recurrence;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Profiles the evaluations of a term, by a dry run ahead of each. */
final class TermProfiling extends ProfilingRun {
    /** These show a result that stays the same, or data that is scanned again. */
    private static final int EVALUATIONS = 8;

    /** A smaller percentage may be chance. */
    private static final int LEAST_REPEATS = 25;

    /** It may take these to see a few values recur. */
    private static final int EVALUATIONS_OF_COSTLY_WORK = 192;

    /** A costly term that has not repeated is looked at again after this many ticks, and then after eight times as many. */
    private static final int TICKS_BEFORE_ANOTHER_LOOK = 32;

    /** All the dry runs of one look take no more. */
    private static final int MOST_OPERATIONS = 20_000;

    /** Each evaluation sends the code around it to the interpreter, so those that lie far apart have to do with fewer. */
    private static final long LONGEST_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(45);

    /** One wait may have a pause in it, and so counts as no more than this share. */
    private static final int LEAST_WAITS = 3;

    final Recurrence recurrence;
    private final int looks;

    /** The first evaluation after a bailout is the one that has caused it. */
    private boolean isAfterBailout;

    private long waitedNanos;
    private long lastEnd;

    TermProfiling(HostedRegion region, @Nullable ProfilingRun earlier, boolean isAfterBailout) {
        super(region, earlier);
        this.isAfterBailout = isAfterBailout;
        recurrence = new Recurrence(attachment.dialect());
        looks = earlier instanceof TermProfiling term ? term.looks + 1 : 0;
    }

    /** Threads take turns, so that the fingerprints of two evaluations do not mix. */
    @Override
    synchronized @Nullable Object run(VirtualFrame frame) {
        if (hasStarted && !attachment.counts()) {
            waitedNanos += Math.min(System.nanoTime() - lastEnd, LONGEST_WAIT_NANOS / LEAST_WAITS);
        }
        hasStarted = true;
        if (isComplete) {
            return null;
        }
        if (!(entries instanceof EntryProfile known && known.function.assumption.isValid())) {
            FunctionProfile term = region.function.termProfile(region.node(), frame.getFrameDescriptor());
            entries = term == null ? null : new EntryProfile(term, term.outline.body);
        }
        EntryProfile seen = entries;
        obstacle = seen == null ? null : DryRun.evaluate(seen.function, frame, recurrence, isAfterBailout);
        if (seen == null || obstacle != null) {
            entries = null;
            isComplete = true;
            return null;
        }
        isAfterBailout = false;
        int evaluations = recurrence.evaluations();
        isComplete = evaluations >= Math.min(EVALUATIONS, attachment.threshold())
                && (mayGain(seen)
                        || !(recurrence.isCostly(seen.root) || recurrence.isGrowing())
                        || evaluations >= EVALUATIONS_OF_COSTLY_WORK
                        || recurrence.operations() >= MOST_OPERATIONS);
        isComplete |= waitedNanos >= LONGEST_WAIT_NANOS;
        lastEnd = System.nanoTime();
        return null;
    }

    @Override
    boolean mayGain(EntryProfile seen) {
        return repeats(seen.root) > 0
                || recurrence.mostRepeats() >= Unit.STEADY
                || recurrence.rescans()
                || recurrence.hasShortcut();
    }

    /** The entries of the code around it that it may need. One that misses it shows that it is on a rare path. */
    int mostEntries() {
        return hasStarted ? EVALUATIONS_OF_COSTLY_WORK : 1;
    }

    /** Whether it has repeated on more operands than code motion could keep. */
    boolean recurs() {
        return entries instanceof EntryProfile seen
                && recurrence.repeats(seen.root) >= LEAST_REPEATS
                && recurrence.variants(seen.root) > EVALUATIONS / 2;
    }

    /** A percentage. Whoever forces the passes on gets a memo anyway. */
    int repeats(Part part) {
        int repeats = recurrence.repeats(part);
        return repeats >= LEAST_REPEATS ? repeats : attachment.compiler().policy.isForced() ? 1 : 0;
    }

    @Override
    boolean isOutgrown(Frame frame, int ticks) {
        return entries != null && !attachment.counts() && ticks >= (long) TICKS_BEFORE_ANOTHER_LOOK << (3 * looks);
    }
}
