package dev.frugal.launcher.profile;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.frugal.truffle.probe.Inspector;
import dev.frugal.truffle.probe.Inspector.Kind;
import dev.frugal.truffle.probe.Probe;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Finds out whether each of the {@link Rounds} has the operands and the result of the first. */
final class RoundProbe implements Probe {
    private static final int TO_BE_SURE = 3;

    /** An operand may be a new object each time, or one that keeps a cache. Either hash will do. */
    private record Round(long byContent, long byIdentity) {
        static final Round EMPTY = new Round(0, 0);

        Round with(long content, long identity) {
            return new Round(Fingerprints.mix(byContent, content), Fingerprints.mix(byIdentity, identity));
        }
    }

    private final List<Observation> log;
    private final Inspector inspector;
    private final Fingerprints fingerprints = new Fingerprints();
    private Round round = Round.EMPTY;
    private @Nullable Round first;
    private int afterFirst;
    private final AtomicInteger repeats = new AtomicInteger();
    private volatile boolean hasDiffered;

    RoundProbe(List<Observation> log, Inspector inspector) {
        this.log = log;
        this.inspector = inspector;
    }

    boolean hasDiffered() {
        return hasDiffered;
    }

    boolean hasRepeated() {
        return repeats.get() > 0 && !hasDiffered;
    }

    boolean isSure() {
        return repeats.get() >= TO_BE_SURE;
    }

    /** The length of the log at the end of the first round. */
    int afterFirst() {
        return afterFirst;
    }

    @Override
    public void enter() {
        round = Round.EMPTY;
    }

    @Override
    @TruffleBoundary
    public void operand(Object value) {
        if (!hasDiffered) {
            long content = fingerprints.ofResult(value, inspector);
            round = round.with(content, inspector.kind(value).isContainer() ? System.identityHashCode(value) : content);
        }
    }

    @Override
    @TruffleBoundary
    public void exit(@Nullable Object result) {
        if (isSure() || hasDiffered || result == null) {
            return;
        }
        long content = fingerprints.ofResult(result, inspector);
        Round whole = round.with(content, content);
        if (first == null) {
            first = whole;
            afterFirst = log.size();
            hasDiffered = inspector.kind(result) == Kind.NOTHING;
        } else if (whole.byContent == first.byContent || whole.byIdentity == first.byIdentity) {
            repeats.incrementAndGet();
        } else {
            hasDiffered = true;
        }
    }
}
