package dev.frugal.js.array;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.array.ArrayAllocationSite;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayBase;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import dev.frugal.js.release.Internals;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Counts the changes to some watched arrays. They keep it in the field for an allocation site, which only empty arrays use. */
public final class Watch implements ArrayAllocationSite {
    /** An array that nobody asks about gets rid of its watch after so many pushes, or a quarter of its length. */
    private static final int PUSHES_UNASKED = 256;

    /** The same after so many reads of each element, by GraalJS's slow path. */
    private static final int READS_UNASKED = 64;

    static final VarHandle SITE = Internals.field(JSArrayBase.class, "allocationSite", ArrayAllocationSite.class);

    /** Holds while no element has changed, and, unless {@code pushes} is negative, none has been added. */
    private record Version(Watch watch, long writes, long pushes) implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            watch.pushesWhenAsked = watch.pushes;
            watch.readsUnasked = 0;
            watch.endWalk();
            return watch.writes == writes && (pushes < 0 || watch.pushes == pushes) && watch.isInPlace();
        }
    }

    /** The id of the last recording to have taken a version. */
    public long lastReader;

    /** Its one array, if that is a {@link SettledArray}. */
    private @Nullable WeakReference<JSArrayObject> settled;

    /** The array whose walk has begun last, unless that has been seen to have left the barrier on. */
    private @Nullable WeakReference<JSArrayObject> walked;

    private int arrays;
    private long writes;
    private long pushes;
    private long pushesWhenAsked;
    private long readsUnasked;
    private long elements;

    public Watch() {}

    /** Null if the array is not watched. */
    public static @Nullable Watch of(JSArrayObject array) {
        return WatchedArray.of(array) != null ? (Watch) JSAbstractArray.arrayGetAllocationSite(array) : null;
    }

    /** Whether the array's storage allows {@link #add}. */
    public static boolean admits(JSArrayObject array) {
        return WatchedArray.canWrap(array.getArrayType());
    }

    public void add(JSArrayObject array) {
        SITE.set((JSArrayBase) array, (ArrayAllocationSite) this);
        array.setArrayType(WatchedArray.around(array.getArrayType()));
        arrays++;
        elements += JSAbstractArray.arrayGetLength(array);
    }

    /** It counts as a write. */
    @TruffleBoundary
    public static void remove(JSArrayObject array) {
        if (WatchedArray.of(array) instanceof WatchedArray barrier) {
            barrier.forWriting(array);
        }
    }

    /** Gives an array a watch of its own. */
    public static void addAlone(JSArrayObject array) {
        boolean hasGrown = JSAbstractArray.arrayGetAllocationSite(array) instanceof Watch earlier && earlier.pushes > 0;
        Watch watch = new Watch();
        watch.add(array);
        if (!hasGrown && array.getArrayType() instanceof WatchedArray barrier && SettledArray.admits(barrier, array)) {
            array.setArrayType(barrier.settled);
            watch.settled = new WeakReference<>(array);
        }
    }

    /** A store past index 2^31 - 2 makes a {@link SettledArray} sparse without a call to its barrier. */
    private boolean isInPlace() {
        return settled == null || (settled.get() instanceof JSArrayObject array && of(array) == this);
    }

    public BooleanSupplier version(boolean coversLength) {
        endWalk();
        return new Version(this, writes, coversLength ? pushes : -1);
    }

    /** A length past 2^31 - 1 makes an array sparse. All that the barrier sees of that is a walk over the elements. */
    void noteWalk(JSArrayObject array) {
        if (walked == null || !walked.refersTo(array)) {
            endWalk();
            walked = new WeakReference<>(array);
        }
    }

    private void endWalk() {
        if (walked != null) {
            writes += walked.get() instanceof JSArrayObject array && of(array) != this ? 1 : 0;
            walked = null;
        }
    }

    /** Returns whether the array stays watched. */
    boolean noteRead() {
        return ++readsUnasked < READS_UNASKED * (elements + pushes + PUSHES_UNASKED);
    }

    void noteWrite() {
        writes++;
    }

    /** Returns whether the array stays watched. One that grows must not keep outdating the lengths of others. */
    boolean notePush(long length) {
        pushes++;
        return arrays == 1 && pushes - pushesWhenAsked < Math.max(PUSHES_UNASKED, length / 4);
    }
}
