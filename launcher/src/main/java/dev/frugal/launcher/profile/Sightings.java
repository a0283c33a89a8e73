package dev.frugal.launcher.profile;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a watcher remembers of one hot expression, and how much more of it that may observe. */
final class Sightings {
    private static final int MOST_EVALUATIONS = 4096;

    /** In events and values that are looked at. */
    static final long BUDGET = 1_500_000;

    final Timing timing;
    private final Map<Long, Observation> latestByOperands = new HashMap<>();
    private final Set<Long> results = new HashSet<>();
    private @Nullable Footprint latest;
    private long begun;
    private long repeats;
    private long spent;

    /** The observations that are under way, and the count of events when the outermost began. */
    private int open;

    private long openedAt;

    Sightings(Timing timing) {
        this.timing = timing;
    }

    boolean wantsMore() {
        return begun < Math.min(MOST_EVALUATIONS, timing.evaluations) && spent < BUDGET;
    }

    boolean mostlyRepeats() {
        return 2 * repeats > begun;
    }

    void begin(long events) {
        begun++;
        openedAt = open++ == 0 ? events : openedAt;
    }

    boolean isOverBudget(long events) {
        return spent + events - openedAt >= BUDGET;
    }

    void end(long events) {
        spent += events - openedAt;
        openedAt = events;
        open--;
    }

    void spend(long effort) {
        spent += effort;
    }

    /** @param footprint null unless a function of the program's was called */
    void compare(Observation seen, @Nullable Footprint footprint) {
        seen.overlaps = footprint != null && latest != null && footprint.isLike(latest);
        latest = footprint;
        Observation earlier = latestByOperands.put(seen.operands, seen);
        seen.hasSameOperands = earlier != null;
        seen.hasSameResult = !results.add(seen.result);
        if (earlier != null) {
            seen.repeats = seen.isFunctional
                    && seen.result == earlier.result
                    && (seen.trace == earlier.trace || seen.resultTells);
            repeats += seen.repeats ? 1 : 0;
        }
    }
}
