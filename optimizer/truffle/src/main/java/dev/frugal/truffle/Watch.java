package dev.frugal.truffle;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.frugal.ir.Effects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Hears of the writes to one object or to several, and tells the {@link Recording}s that have read them. It refers to none of them. */
public final class Watch {
    /** In place of a heap, for a write that only adds a place. A load that has succeeded is none the worse for that. */
    public static final long GROWTH = Effects.CODE;

    /** An object that can change. Each write to it has to go through a {@link Barrier}, or call {@link Watch#written}. */
    public interface Subject {
        @Nullable
        Watch watch();

        void watchWith(Watch watch);

        /** Gives each value that may be an object, and that it holds in one of the heaps, until the visitor returns false. */
        boolean allParts(long heaps, Predicate<Object> visitor);
    }

    /** The test of one store in the program. It is a constant to partial evaluation, and compiles to nothing while the assumption holds. */
    public static final class Barrier {
        private final Assumption unwatched;

        @CompilationFinal
        private boolean hasHit;

        public Barrier(Assumption unwatched) {
            this.unwatched = unwatched;
        }

        public void written(Subject subject, long heaps) {
            if (!unwatched.isValid() && subject.watch() instanceof Watch watch && (watch.awaited & heaps) != 0) {
                if (!hasHit) {
                    CompilerDirectives.transferToInterpreterAndInvalidate();
                    hasHit = true;
                }
                watch.stamp(heaps);
            }
        }
    }

    /** The heaps that have been read since their last write. */
    private long awaited;

    private long clock;

    /** For each heap, the time of its last write. */
    private long @Nullable [] stamps;

    public Watch() {}

    /** For a write outside the program's own nodes. */
    public static void written(Subject subject, long heaps) {
        if (subject.watch() instanceof Watch watch && (watch.awaited & heaps) != 0) {
            watch.stamp(heaps);
        }
    }

    @TruffleBoundary
    private void stamp(long heaps) {
        stamps = stamps != null ? stamps : new long[Long.SIZE];
        clock++;
        for (long left = awaited & heaps; left != 0; left &= left - 1) {
            stamps[Long.numberOfTrailingZeros(left)] = clock;
        }
        awaited &= ~heaps;
    }

    /** A proof that nothing has been written, of what is added to it. */
    public Proof proof() {
        return new Proof();
    }

    /** It holds until one of its heaps is written. */
    public final class Proof implements BooleanSupplier {
        private long heaps;
        private long time = clock;

        private Proof() {}

        public void add(long read) {
            if (getAsBoolean()) {
                heaps |= read;
                awaited |= read;
            }
        }

        @Override
        public boolean getAsBoolean() {
            for (long left = time == clock ? 0 : heaps; left != 0; left &= left - 1) {
                if (requireNonNull(stamps)[Long.numberOfTrailingZeros(left)] > time) {
                    return false;
                }
            }
            time = clock;
            return true;
        }
    }
}
