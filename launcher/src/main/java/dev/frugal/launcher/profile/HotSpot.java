package dev.frugal.launcher.profile;

import dev.frugal.truffle.probe.Expression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression that takes time, and what was seen of it.
 *
 * @param share its part of the time, with what it calls and without its operands
 * @param ownShare the same without the calls, loops and costly operators within it
 * @param observed the evaluations of which the next two numbers speak
 * @param path the calls and loops that it mostly ran within, from the inside out
 * @param inner the hot expressions that mostly ran within it, and take half of its time or more
 */
public record HotSpot(
        Expression expression,
        double share,
        double ownShare,
        long evaluations,
        long observed,
        long sameOperands,
        long sameResult,
        @Nullable Waste waste,
        List<Expression> path,
        List<Expression> inner) {
    HotSpot with(Waste other) {
        return new HotSpot(
                expression, share, ownShare, evaluations, observed, sameOperands, sameResult, other, path, inner);
    }

    double wastedShare() {
        return waste == null ? 0 : share * waste.fraction();
    }
}
