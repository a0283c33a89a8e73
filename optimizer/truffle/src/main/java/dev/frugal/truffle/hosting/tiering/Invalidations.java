package dev.frugal.truffle.hosting.tiering;

import dev.frugal.truffle.body.Meter;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * The invalidations that one engine's profiles need: one to bring a region's entries to the interpreter, and one to compile it
 * without that detour. Each costs a compilation of all that has inlined the region. So they are made in batches, and batches that
 * lead to no gain make samples rarer.
 */
final class Invalidations {
    /** So many batches without a gain cost no samples. Each further one leaves a quarter. */
    private static final int FREE_BATCHES = 3;

    private static final int MOST_QUARTERINGS = 4;

    /** The profiles of a batch have ended when none has for so many samples. */
    private static final int QUIET_SAMPLES = 8;

    private final Meter meter;

    /** The regions whose profiles compiled code may be passing by. */
    private final Set<HostedRegion> waiting = Collections.newSetFromMap(new WeakHashMap<>());

    /** The hooks for which compiled code may have a test that is of no more use. */
    private final Set<EntryHook> finished = Collections.newSetFromMap(new WeakHashMap<>());

    private boolean isBatchDue;
    private int batchesWithoutGain;
    private int quietSamples;
    private int periods;

    Invalidations(Meter meter) {
        this.meter = meter;
    }

    synchronized void addWaiting(HostedRegion region) {
        waiting.add(region);
    }

    synchronized void addFinished(EntryHook hook) {
        finished.add(hook);
        quietSamples = 0;
        meter.unsettle();
    }

    synchronized void requestBatch() {
        isBatchDue = true;
    }

    synchronized void noteGain() {
        batchesWithoutGain = Math.max(0, batchesWithoutGain - 1);
    }

    /** Counts a period of the timer, and returns whether that gets a sample. */
    synchronized boolean isSampleDue() {
        int quarterings = Math.max(0, batchesWithoutGain - FREE_BATCHES);
        return ++periods % (1 << (2 * quarterings)) == 0;
    }

    /** Makes the invalidations that are due. The caller holds no region's lock. */
    void afterSample() {
        for (HostedRegion region : takeBatch()) {
            if (!region.joinBatch()) {
                addWaiting(region);
            }
        }
        for (EntryHook hook : takeFinished()) {
            hook.invalidate();
        }
    }

    private synchronized List<HostedRegion> takeBatch() {
        if (!isBatchDue) {
            return List.of();
        }
        isBatchDue = false;
        batchesWithoutGain = Math.min(batchesWithoutGain + 1, FREE_BATCHES + MOST_QUARTERINGS);
        return take(waiting);
    }

    private synchronized List<EntryHook> takeFinished() {
        return ++quietSamples >= QUIET_SAMPLES ? take(finished) : List.of();
    }

    private static <T> List<T> take(Set<T> set) {
        List<T> all = List.copyOf(set);
        set.clear();
        return all;
    }
}
