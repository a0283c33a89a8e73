package dev.frugal.launcher.profile;

import dev.frugal.launcher.profile.Observation.Fate;
import dev.frugal.truffle.probe.Expression;
import dev.frugal.truffle.probe.Inspector.Kind;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Work that an expression was seen to do to no purpose.
 *
 * @param fraction the part of its evaluations that did so
 * @param distinct the different operands of a repeat, or the different collections that were scanned
 * @param size that of the largest collection that was scanned or copied
 * @param loop for a call, the loop of the callee that does the scanning, if one does
 */
public record Waste(
        Sort sort,
        double fraction,
        long distinct,
        long size,
        Kind subject,
        @Nullable Expression loop) {
    public enum Sort {
        UNUSED,
        REPEAT,
        COPY,
        RESCAN,
        OVERLAP
    }

    /** Less work than this costs no more than looking its result up would. */
    private static final int LEAST_WORK = 48;

    /** A builtin that takes so long is costly, however small its operands are. */
    private static final double SLOW_BUILTIN_NANOS = 10_000;

    /** A builtin that takes less for each element has not gone through them all. */
    private static final double LEAST_NANOS_PER_ELEMENT = 0.02;

    private static final int LEAST_PASSES = 16;

    /** It is enough if those are so long that no more could be observed. */
    private static final int LEAST_LONG_PASSES = 4;

    /** What the observations of one expression show, given the mean time of its evaluations; null if that is no waste. */
    static @Nullable Waste in(List<Observation> all, double nanosEach) {
        Predicate<Observation> isCostly =
                seen -> seen.work >= LEAST_WORK || (seen.isBuiltin && nanosEach >= SLOW_BUILTIN_NANOS);
        List<Observation> costly = all.stream().filter(isCostly).toList();
        if (costly.isEmpty()) {
            return null;
        }
        long unused = count(costly, seen -> seen.fate == Fate.UNUSED);
        double unusedPart = (double) unused / Math.max(1, unused + count(costly, seen -> seen.fate == Fate.USED));
        if (unused >= LEAST_PASSES && unusedPart >= 0.9 && 2 * unused >= costly.size()) {
            return new Waste(Sort.UNUSED, unusedPart, 0, 0, Kind.NOTHING, null);
        }
        Waste repeat = repeat(costly, (double) Math.max(1, work(all, _ -> true)));
        Waste other = copy(costly) instanceof Waste copy ? copy : rescan(costly, nanosEach);
        other = other == null && repeat == null ? overlap(costly) : other;
        return repeat != null && (other == null || repeat.fraction >= 0.75) ? repeat : other;
    }

    /** The same operands have to give the same result nearly always, and not only where there is little to do. */
    private static @Nullable Waste repeat(List<Observation> costly, double allWork) {
        long repeats = count(costly, seen -> seen.repeats);
        long known = count(costly, seen -> seen.hasSameOperands);
        double byWork = work(costly, seen -> seen.repeats) / allWork;
        // In a recursion, the work of a first evaluation has that of the repeats in it.
        double byCount = (double) repeats / costly.size() * work(costly, _ -> true) / allWork;
        return repeats >= 2 && repeats >= 0.8 * known && byWork >= 0.1 && Math.max(byWork, byCount) >= 0.25
                ? new Waste(Sort.REPEAT, Math.max(byWork, byCount), costly.size() - known, 0, Kind.NOTHING, null)
                : null;
    }

    private static @Nullable Waste copy(List<Observation> costly) {
        List<Observation> copies =
                costly.stream().filter(seen -> seen.copiesACopy).toList();
        return isOften(copies, 1) ? over(Sort.COPY, copies, costly, 1) : null;
    }

    private static @Nullable Waste rescan(List<Observation> costly, double nanosEach) {
        List<Observation> searches = costly.stream()
                .filter(seen -> seen.searches && seen.subjectSize > 0)
                .filter(seen -> !seen.isBuiltin || nanosEach >= LEAST_NANOS_PER_ELEMENT * seen.subjectSize)
                .toList();
        long subjects =
                searches.stream().mapToLong(seen -> seen.subject).distinct().count();
        return isOften(searches, subjects) && 2 * work(searches, _ -> true) >= work(costly, _ -> true)
                ? over(Sort.RESCAN, searches, costly, subjects)
                : null;
    }

    private static @Nullable Waste overlap(List<Observation> costly) {
        List<Observation> overlaps =
                costly.stream().filter(seen -> seen.overlaps).toList();
        return isOften(overlaps, 1) && 3 * work(overlaps, _ -> true) >= 2 * work(costly, _ -> true)
                ? over(Sort.OVERLAP, overlaps, costly, 1)
                : null;
    }

    private static boolean isOften(List<Observation> passes, long subjects) {
        boolean areLong = 2 * work(passes, _ -> true) >= Sightings.BUDGET;
        return subjects > 0 && passes.size() >= subjects * (areLong ? LEAST_LONG_PASSES : LEAST_PASSES);
    }

    private static Waste over(Sort sort, List<Observation> passes, List<Observation> costly, long subjects) {
        return new Waste(
                sort,
                (double) work(passes, _ -> true) / work(costly, _ -> true) * (passes.size() - subjects) / passes.size(),
                subjects,
                passes.stream().mapToLong(seen -> seen.subjectSize).max().orElse(0),
                passes.getFirst().subjectKind,
                null);
    }

    static long count(List<Observation> all, Predicate<Observation> test) {
        return all.stream().filter(test).count();
    }

    private static long work(List<Observation> all, Predicate<Observation> test) {
        return all.stream().filter(test).mapToLong(seen -> seen.work).sum();
    }
}
