package dev.frugal.truffle.hosting.tiering;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.truffle.hosting.runtime.Replacement;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Times the calls of a function in Graal's last tier, with and without its replacements, until there is a {@link Verdict}. */
final class Trial {
    /** A table has this long to pay or take itself out. Until then the host's nodes are kept from the data that it watches. */
    private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final HostedFunction function;
    private final Verdict verdict = new Verdict();

    /** Threads may race on these and on the verdict's counts, which at worst makes that wrong. */
    private boolean isTiming;

    private boolean isHostsTurn;
    private boolean hasBegun;
    private long firstCall;
    private int number;

    Trial(HostedFunction function) {
        this.function = function;
    }

    /** Whether the function's loops are to run the host's nodes at present. */
    boolean isHostsTurn() {
        return isHostsTurn;
    }

    /** It never begins in a function that stays out of Graal's last tier. */
    boolean hasBegun() {
        return hasBegun;
    }

    /** Runs the function, whose body has this replacement or none. A call within a call that is timed goes the same way. */
    Object call(@Nullable Replacement code, VirtualFrame frame) {
        boolean isTimed = !CompilerDirectives.hasNextTier() && !isTiming;
        long start = isTimed ? begin() : 0;
        try {
            return code == null || isHostsTurn ? function.runHost(frame) : requireNonNull(code.run(frame));
        } finally {
            if (isTimed) {
                end(start, CompilerDirectives.inCompiledCode());
            }
        }
    }

    @TruffleBoundary
    private long begin() {
        firstCall = hasBegun ? firstCall : System.nanoTime();
        hasBegun = true;
        isTiming = true;
        number = ++function.attachment.timedCalls;
        isHostsTurn =
                verdict.wantsHost() && (System.nanoTime() - firstCall > GRACE_NANOS || !function.hasUndecidedTable());
        return System.nanoTime();
    }

    @TruffleBoundary
    private void end(long start, boolean stayedCompiled) {
        if (isHostsTurn && number != function.attachment.timedCalls) {
            verdict.noteHostSlowed();
        }
        boolean isReached = stayedCompiled && verdict.add(isHostsTurn, System.nanoTime() - start);
        isTiming = false;
        isHostsTurn = false;
        if (isReached && function.trial() == this) {
            function.endTrial(verdict.isSlower());
        }
    }

    void noteWarmUp() {
        verdict.noteWarmUp();
    }
}
