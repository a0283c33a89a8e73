package dev.frugal.truffle;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What a computation has read, as proofs that are cheap to check. Its result is good for as long as they all hold. */
public final class Recording {
    /** More proofs would take about as long to check as the work that they save. */
    private static final int MOST_VERSIONS = 4096;

    /** A repeat among the last so many is noticed. */
    private static final int RECENT = 8;

    private static final AtomicLong COUNT = new AtomicLong();

    /** No other recording has it. A node can note it, to skip what it has recorded before. */
    public final long id = COUNT.incrementAndGet();

    private Assumption[] assumptions = {};
    private final ArrayList<BooleanSupplier> versions = new ArrayList<>();
    private final List<Object> fewOwn = new ArrayList<>();
    private @Nullable Set<Object> manyOwn;
    private @Nullable Runnable replay;
    private @Nullable Object attachment;
    private boolean isRefused;

    /** Whether a proof has found no room. That lasts, since a later computation may take the proof for given. */
    private boolean hasOverflowed;

    private int reads;
    private int includedReads;

    private final boolean isWary;
    private boolean isTentative;

    public Recording() {
        this(false);
    }

    /** @param isWary whether the data has yet to be seen to stay the same from one use to the next */
    public Recording(boolean isWary) {
        this.isWary = isWary;
    }

    public boolean isWary() {
        return isWary;
    }

    /**
     * Asks whether data may get a mark that slows the program's own code for good, such as a second shape. A wary recording
     * declines, and is {@linkplain #isTentative tentative} from then on.
     */
    public boolean allowsMark() {
        isTentative |= isWary;
        return !isWary;
    }

    /** Whether some proofs are only samples. If they hold, the work is worth doing again with marks, but its result is not to be used. */
    public boolean isTentative() {
        return isTentative;
    }

    @TruffleBoundary
    public void dependOn(Assumption assumption) {
        for (Assumption known : assumptions) {
            if (known == assumption) {
                return;
            }
        }
        assumptions = Arrays.copyOf(assumptions, assumptions.length + 1);
        assumptions[assumptions.length - 1] = assumption;
    }

    /** Adds a test of something that no assumption covers. */
    @TruffleBoundary
    public void dependOn(BooleanSupplier version) {
        for (int v = Math.max(0, versions.size() - RECENT); v < versions.size(); v++) {
            if (versions.get(v).equals(version)) {
                return;
            }
        }
        if (versions.size() < MOST_VERSIONS) {
            versions.add(version);
        } else {
            hasOverflowed = true;
        }
    }

    /** Takes in the proofs of a computation within this one. If that lacks one, the others are of no use here. */
    public void include(Recording part) {
        includedReads = Math.min(includedReads + part.allReads(), Integer.MAX_VALUE / 2);
        replay = part.replay != null ? part.replay : replay;
        isTentative |= part.isTentative;
        if (part.lacksProof()) {
            isRefused = true;
            return;
        }
        for (Assumption assumption : part.assumptions) {
            dependOn(assumption);
        }
        part.versions.forEach(this::dependOn);
    }

    /** Takes over the objects of a computation within this one, which ends next. The smaller set goes into the larger. */
    public void inherit(Recording part) {
        part.fewOwn.forEach(this::own);
        Set<Object> other = part.manyOwn;
        if (other != null && (manyOwn == null || manyOwn.size() < other.size())) {
            other = manyOwn;
            manyOwn = part.manyOwn;
        }
        if (other != null) {
            other.forEach(this::own);
        }
    }

    /** Counts an operation that has been recorded. A costly one counts as several reads. */
    public void countReads(int count) {
        reads = Math.min(reads + count, Integer.MAX_VALUE / 2);
    }

    /** With those of the computations that it has taken in. */
    public int allReads() {
        return reads + includedReads;
    }

    public int reads() {
        return reads;
    }

    /** Notes a read of something that could change unnoticed. */
    public void refuse() {
        isRefused = true;
    }

    /** Notes an object that the computation has made. Reads of it need no proof. */
    @TruffleBoundary
    public void own(Object made) {
        if (fewOwn.size() < RECENT) {
            fewOwn.add(made);
        } else {
            manyOwn = manyOwn != null ? manyOwn : Collections.newSetFromMap(new IdentityHashMap<>());
            manyOwn.add(made);
        }
    }

    @TruffleBoundary(allowInlining = true)
    public boolean isOwn(Object value) {
        for (int n = 0; n < fewOwn.size(); n++) {
            if (fewOwn.get(n) == value) {
                return true;
            }
        }
        return manyOwn != null && manyOwn.contains(value);
    }

    /** Sets what has to be done again whenever the result is used, for a computation that leaves a trace outside its result. */
    public void replay(Runnable trace) {
        replay = trace;
    }

    public @Nullable Runnable replay() {
        return replay;
    }

    /** What the language has attached, to share it among its proofs. */
    public @Nullable Object attachment() {
        return attachment;
    }

    public void attach(Object shared) {
        attachment = shared;
    }

    /** Ends one computation, and returns whether all that it read has a proof. The proofs stay, for the next to add to. */
    @TruffleBoundary(allowInlining = true)
    public boolean end() {
        boolean isComplete = !lacksProof();
        isRefused = false;
        fewOwn.clear();
        manyOwn = null;
        return isComplete;
    }

    private boolean lacksProof() {
        return isRefused || (hasOverflowed && !isTentative);
    }

    /** The proofs that are checked one by one. */
    public int size() {
        return versions.size();
    }

    /** It is partially evaluated. */
    public boolean holds() {
        for (Assumption assumption : assumptions) {
            if (!assumption.isValid()) {
                return false;
            }
        }
        return versions.isEmpty() || versionsHold();
    }

    @TruffleBoundary
    private boolean versionsHold() {
        for (int v = 0; v < versions.size(); v++) {
            if (!versions.get(v).getAsBoolean()) {
                return false;
            }
        }
        return true;
    }
}
