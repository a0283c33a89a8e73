package dev.frugal.launcher.profile;

import dev.frugal.launcher.profile.Waste.Sort;
import dev.frugal.truffle.probe.Expression.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the hot spots that are worth telling of: first those that waste time, and then the others by their own time. */
final class Ranking {
    private static final int MOST_SPOTS = 8;

    /** An expression with less of its time to itself is only the way to others. */
    private static final double LEAST_OWN_PART = 0.3;

    private static final double MOST = 0.7;

    private Ranking() {}

    static List<HotSpot> of(List<HotSpot> spots) {
        List<HotSpot> rest = new ArrayList<>(spots);
        for (HotSpot loop : spots) {
            if (searchOf(loop, rest) instanceof HotSpot call && loop.waste() instanceof Waste scan) {
                rest.remove(loop);
                double fraction = Math.min(1, loop.wastedShare() / call.share());
                rest.set(
                        rest.indexOf(call),
                        call.with(new Waste(
                                scan.sort(),
                                fraction,
                                scan.distinct(),
                                scan.size(),
                                scan.subject(),
                                loop.expression())));
            }
        }
        List<HotSpot> ranked = new ArrayList<>();
        rest.stream()
                .filter(spot -> spot.waste() != null)
                .sorted(Comparator.comparingDouble(spot -> -spot.wastedShare()))
                .forEach(spot -> {
                    int position = 0;
                    while (position < ranked.size() && !precedes(spot, ranked.get(position))) {
                        position++;
                    }
                    ranked.add(position, spot);
                });
        rest.stream()
                .filter(spot ->
                        spot.waste() == null && spot.ownShare() >= Math.max(Profile.HOT, LEAST_OWN_PART * spot.share()))
                .sorted(Comparator.comparingDouble(spot -> -spot.ownShare()))
                .forEach(ranked::add);
        return List.copyOf(ranked.subList(0, Math.min(ranked.size(), MOST_SPOTS)));
    }

    /** A function that is little but a scan is a search like a builtin's, and is told of where it is called. */
    private static @Nullable HotSpot searchOf(HotSpot loop, List<HotSpot> spots) {
        if (loop.expression().role() != Role.LOOP
                || !is(loop, Sort.RESCAN)
                || loop.path().isEmpty()) {
            return null;
        }
        return spots.stream()
                .filter(call -> call.expression().equals(loop.path().getFirst())
                        && call.expression().role() == Role.CALL
                        && !call.expression().contains(loop.expression())
                        && (call.waste() == null || is(call, Sort.OVERLAP))
                        && call.observed() >= MOST * loop.observed()
                        && Math.min(call.share(), loop.share()) >= MOST * Math.max(call.share(), loop.share()))
                .findFirst()
                .orElse(null);
    }

    /** Waste that is most of that around it comes first. But work that overlaps is put right where the changes are made, further out. */
    private static boolean precedes(HotSpot spot, HotSpot other) {
        if (is(spot, Sort.OVERLAP) && is(other, Sort.OVERLAP)) {
            return other.path().contains(spot.expression());
        }
        return spot.path().contains(other.expression()) && spot.wastedShare() >= MOST * other.wastedShare();
    }

    private static boolean is(HotSpot spot, Sort sort) {
        return spot.waste() instanceof Waste waste && waste.sort() == sort;
    }
}
