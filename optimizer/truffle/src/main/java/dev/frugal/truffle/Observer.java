package dev.frugal.truffle;

import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Site;
import dev.frugal.pass.Optimization;
import dev.frugal.pass.Remark;
import dev.frugal.report.Finding;
import dev.frugal.report.Ranking;
import java.util.List;

/**
 * Watches the optimizer from the embedding side. An observer is attached to each {@link Tiering} that is created
 * while it is bound to {@link #CURRENT}.
 */
public interface Observer {
    ScopedValue<Observer> CURRENT = ScopedValue.newInstance();

    /** A guard or a cost hint, and the profile that it came from. */
    record Speculation(Site site, String assumption, String evidence) {}

    /**
     * One run of the passes.
     *
     * @param loop the loop that was entered in mid-flight, or {@link Site#NONE} for a whole function
     */
    record TierUp(
            Script script, Site loop, List<Speculation> speculations, Optimization optimization, Semantics semantics) {
        public List<Finding> findings() {
            return Ranking.of(optimization, semantics);
        }
    }

    /** Gives the live statistics of a new {@link Tiering}. */
    default void attached(Statistics statistics) {}

    /** Whether {@link #optimized} is to be called. Keeping every pass's output and remarks takes time. */
    default boolean wantsDetail() {
        return true;
    }

    /** Whether the program is to wait for the passes, so that all happens at the same step in every run. */
    default boolean wantsRepeatableRuns() {
        return true;
    }

    /** Whether operations are to be counted even though the Stats option is off. */
    default boolean wantsCounts() {
        return false;
    }

    default void optimized(TierUp event) {}

    /** Gives what the Remarks option would print, if detail is wanted. A later remark about a region takes an earlier one's place. */
    default void remarked(Script script, Remark remark) {}
}
