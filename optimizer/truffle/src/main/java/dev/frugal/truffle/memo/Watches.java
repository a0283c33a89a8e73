package dev.frugal.truffle.memo;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.frugal.ir.Access;
import dev.frugal.truffle.ClosureValue;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.Watch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@link Watch}es that one recording rests on. It finds the objects by what an {@link Access} names, and runs no code. */
final class Watches {
    /** So many objects get a watch each. All further ones share one, which is checked as cheaply. */
    private static final int WATCHED_ALONE = 3;

    private final Recording recording;
    private final Assumption unwatched;
    private final IdentityHashMap<Watch, Watch.Proof> proofs = new IdentityHashMap<>(WATCHED_ALONE + 1);
    private @Nullable Watch shared;

    private Watches(Recording recording, Assumption unwatched) {
        this.recording = recording;
        this.unwatched = unwatched;
    }

    /** Adds the proofs for a read of some heaps in some objects. The recording is refused if they are more than {@code most}. */
    @TruffleBoundary
    static void add(Recording recording, Assumption unwatched, Object[] operands, long objects, long heaps, int most) {
        for (int a = 0; a < operands.length; a++) {
            boolean isDeep = (objects & (Access.within(a) | Access.OUTSIDE)) != 0;
            int depth = isDeep ? Integer.MAX_VALUE : (objects & Access.heldBy(a)) != 0 ? 1 : 0;
            if ((depth > 0 || (objects & Access.operand(a)) != 0) && isObject(operands[a])) {
                if (recording.attachment() == null) {
                    recording.attach(new Watches(recording, unwatched));
                }
                Watches watches = (Watches) requireNonNull(recording.attachment());
                if (depth == 0) {
                    watches.watch(operands[a], heaps);
                } else if (!watches.new Walk(heaps, most).from(operands[a], depth)) {
                    recording.refuse();
                }
            }
        }
    }

    static boolean isObject(Object value) {
        return value instanceof Watch.Subject || value instanceof ClosureValue;
    }

    private void watch(Object value, long heaps) {
        recording.countReads(1);
        if (!(value instanceof Watch.Subject subject)) {
            return;
        }
        if (subject.watch() == null) {
            unwatched.invalidate();
            shared = shared == null && proofs.size() >= WATCHED_ALONE ? new Watch() : shared;
            subject.watchWith(shared != null ? shared : new Watch());
        }
        Watch watch = requireNonNull(subject.watch());
        Watch.Proof proof = proofs.get(watch);
        if (proof == null) {
            proof = watch.proof();
            int size = recording.size();
            recording.dependOn(proof);
            if (recording.size() > size) {
                proofs.put(watch, proof);
            }
        }
        proof.add(heaps);
    }

    /** Goes breadth first, so each object is met at its least depth. */
    private final class Walk implements Predicate<Object> {
        private final long heaps;
        private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        private final List<Object> found = new ArrayList<>();
        private int budget;

        Walk(long heaps, int budget) {
            this.heaps = heaps;
            this.budget = budget;
        }

        boolean from(Object start, int deepest) {
            boolean isWhole = test(start);
            for (int depth = 0, next = 0; isWhole && next < found.size(); depth++) {
                for (int end = found.size(); isWhole && next < end; next++) {
                    watch(found.get(next), heaps);
                    isWhole = depth == deepest || addParts(found.get(next));
                }
            }
            return isWhole;
        }

        private boolean addParts(Object holder) {
            if (!(holder instanceof ClosureValue closure)) {
                return ((Watch.Subject) holder).allParts(heaps, this);
            }
            for (int c = 0; c < closure.capturedCount(); c++) {
                if (!test(closure.captured(c))) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public boolean test(Object part) {
            if (isObject(part) && seen.add(part)) {
                found.add(part);
            }
            return --budget >= 0;
        }
    }
}
