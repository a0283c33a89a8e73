package dev.frugal.launcher.profile;

import dev.frugal.truffle.probe.Expression;
import dev.frugal.truffle.probe.Expression.Role;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the time of a program goes without passes, and what is wasted there.
 *
 * @param isWhole whether the run that was timed came to its end
 * @param hasStrayed whether a run has ended with another status than the one that the user saw
 * @param rounds the call by which the program is run again and again, if it is
 * @param spots first those that waste time, the most wasteful first; then the others, by their own time
 */
public record Profile(
        Duration time,
        int samples,
        boolean isWhole,
        boolean hasStrayed,
        @Nullable HotSpot rounds,
        List<HotSpot> spots) {
    static final double HOT = 0.03;

    private static final int MOST_WATCHED = 32;

    /** Less is no reason to change a program, and fewer samples may be chance. */
    private static final double LEAST_WASTE = 0.1;

    private static final int LEAST_SAMPLES = 5;

    /** Runs the program twice: to time it, and to watch its hot expressions. Each run is stopped at the limit. */
    public static Profile of(Rerun timed, Rerun watched, Duration limit) {
        Sampler sampler = new Sampler();
        Rerun.Ending ending = Supervisor.run(timed, sampler, limit, sampler::sample, () -> false);
        Duration time = sampler.time();
        List<Timing> hot = sampler.timings().stream()
                .filter(timing -> timing.samples >= Math.max(1, HOT * sampler.samples()))
                .sorted(Comparator.comparingInt(timing -> -timing.samples))
                .toList();
        Timing rounds = hot.stream()
                .filter(timing -> timing.evaluations > 1 && 2 * timing.samples >= sampler.samples())
                .filter(Rounds::mayBe)
                .findFirst()
                .orElse(null);
        List<Timing> repeated = hot.stream()
                .filter(timing -> timing.evaluations > 1 && timing != rounds)
                .limit(MOST_WATCHED)
                .toList();
        Watcher watcher = new Watcher(repeated, rounds);
        boolean hasStrayed = ending == Rerun.Ending.OTHERWISE;
        if (!repeated.isEmpty() || rounds != null) {
            hasStrayed |= Supervisor.run(watched, watcher, limit, () -> {}, watcher::isDone) == Rerun.Ending.OTHERWISE;
        }
        List<HotSpot> spots = new ArrayList<>();
        HotSpot ofRounds = null;
        for (Timing timing : hot) {
            HotSpot spot = spot(timing, watcher.of(timing), hot, sampler.samples(), time);
            if (timing == rounds && watcher.hasSeenRounds()) {
                ofRounds = spot;
            }
            spots.add(spot);
        }
        return new Profile(
                time, sampler.samples(), ending != Rerun.Ending.STOPPED, hasStrayed, ofRounds, Ranking.of(spots));
    }

    private static HotSpot spot(Timing timing, List<Observation> seen, List<Timing> hot, int samples, Duration time) {
        double share = (double) timing.samples / samples;
        Waste waste = Waste.in(seen, share * time.toNanos() / Math.max(1, timing.evaluations));
        boolean matters = waste != null && share * waste.fraction() >= LEAST_WASTE && timing.samples >= LEAST_SAMPLES;
        boolean isLoop = timing.expression.role() == Role.LOOP;
        return new HotSpot(
                timing.expression,
                share,
                (double) timing.ownSamples / samples,
                timing.evaluations,
                seen.size(),
                Waste.count(seen, one -> one.hasSameOperands),
                Waste.count(seen, one -> isLoop ? one.hasSameOperands : one.hasSameResult),
                matters ? waste : null,
                expressions(timing.path()),
                expressions(hot.stream()
                        .filter(other -> 2 * other.samples >= timing.samples
                                && other.path().contains(timing))
                        .toList()));
    }

    private static List<Expression> expressions(List<Timing> timings) {
        return timings.stream().map(timing -> timing.expression).toList();
    }
}
