package dev.frugal.truffle.memo;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.frugal.ir.Role;
import dev.frugal.ir.Seek;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.Recording;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What the probe of a search has said of the positions from 0 on, for one set of inputs. */
final class Index {
    /** The positions that have keys. */
    sealed interface Keys permits HashedKeys, OrderedKeys {
        /** Positions come in rising order. Returns false if the keys are of no use. */
        boolean add(int position, Object[] keys);

        /**
         * The first position from one on, and short of {@code end}, whose keys may match; else {@code end}. It is
         * {@link #UNUSABLE} if the needles are of no use.
         */
        int next(int from, int end, Object[] operands, int firstNeedle);

        /** The entries that it has had to step over since the last call. */
        int takeWork();
    }

    static final int UNUSABLE = Integer.MIN_VALUE;

    private static final int READS_OF_A_PLAIN_TRIP = 2;

    final Object[] inputs;
    private final Seek.Lookup lookup;
    private final Keeper keeper;

    private @Nullable Recording recording;
    private @Nullable Keys keys;

    /** The positions whose trips have to run, whatever the needles. */
    private final BitSet stops = new BitSet(0);

    private int size;
    private long scanned;
    private boolean hasGrown;

    Index(Object[] inputs, Seek.Lookup lookup, Keeper keeper) {
        this.inputs = inputs;
        this.lookup = lookup;
        this.keeper = keeper;
    }

    static int spread(long hash) {
        return (int) ((hash * 0x9E3779B97F4A7C15L) >>> Integer.SIZE);
    }

    boolean isOf(Object[] operands, int first) {
        for (int i = 0; i < inputs.length; i++) {
            if (inputs[i] != operands[first + i] && !keeper.isSame(inputs[i], operands[first + i])) {
                return false;
            }
        }
        return true;
    }

    int size() {
        return size;
    }

    boolean holds(Accounts.Account account) {
        return recording == null || account.accepts(recording);
    }

    /** The same after the index has grown, which takes long enough for a safepoint to run guest code. */
    boolean holdsStill() {
        boolean isSure = !hasGrown;
        hasGrown = false;
        return isSure || (!recording().isTentative() && recording().holds());
    }

    void clear() {
        recording = null;
        keys = null;
        stops.clear();
        size = 0;
        scanned = 0;
    }

    /** Counts a scan, and returns whether the scans have come to a cost. If so, they are spent. */
    boolean hasEarned(int trips, long cost) {
        scanned += trips;
        boolean isEnough = scanned >= cost;
        scanned = isEnough ? 0 : scanned;
        return isEnough;
    }

    /** For the positions that are about to be added. */
    @TruffleBoundary
    Recording grow(int expected, boolean isWary) {
        if (recording == null) {
            recording = new Recording(isWary);
            keys = lookup.tests().contains(Role.EQUAL)
                    ? new HashedKeys(lookup.tests(), keeper, expected)
                    : new OrderedKeys(lookup.tests());
        }
        hasGrown = true;
        return recording;
    }

    Recording recording() {
        return requireNonNull(recording);
    }

    /** Adds the next position. A probe that leaves a trace would have to be run again, so its trip is. */
    @TruffleBoundary
    void add(Object answer) {
        Recording proofs = recording();
        boolean isKnown = proofs.end() && proofs.replay() == null;
        if (!isKnown
                || !(answer instanceof Object[] found ? requireNonNull(keys).add(size, found) : answer.equals(false))) {
            stops.set(size);
        }
        size++;
    }

    /** Negative if the needles are of no use. */
    int idleTrips(int from, int trips, Object[] operands, int firstNeedle) {
        int step = lookup.step();
        int match = requireNonNull(keys).next(from, from + step * trips, operands, firstNeedle);
        if (match == UNUSABLE) {
            return -1;
        }
        int stop = step > 0 ? stops.nextSetBit(from) : stops.previousSetBit(from);
        return Math.min(step * (match - from), stop < 0 ? trips : step * (stop - from));
    }

    /** What the last lookup has cost, in trips. A trip that does much weighs more against the proofs. */
    int takeWork() {
        int weight = Math.max(1, recording().allReads() / Math.max(1, size) / READS_OF_A_PLAIN_TRIP);
        return requireNonNull(keys).takeWork() + recording().size() / weight;
    }
}
