package dev.frugal.launcher.explain;

import dev.frugal.launcher.profile.HotSpot;
import dev.frugal.launcher.profile.Waste;
import dev.frugal.truffle.probe.Expression;
import dev.frugal.truffle.probe.Expression.Role;
import dev.frugal.truffle.probe.Inspector.Kind;
import java.util.Locale;
import java.util.stream.Collectors;

/** The sentences about a hot spot. */
final class Wording {
    private Wording() {}

    static String percent(double part) {
        return Math.round(100 * part) + "%";
    }

    static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    static String seen(HotSpot spot) {
        String ran = "It ran " + count(spot.evaluations(), "time")
                + (spot.waste() == null && spot.ownShare() < 0.9 * spot.share()
                        ? ", and took " + percent(spot.ownShare()) + " without the calls and loops within it."
                        : ".");
        if (spot.observed() < 2) {
            return ran;
        }
        String operands = percent((double) spot.sameOperands() / spot.observed());
        return String.format(Locale.ROOT, "%s Of %,d observed, ", ran, spot.observed())
                + (spot.expression().role() == Role.LOOP
                        ? operands + " worked on the same values as an earlier one."
                        : operands + " got the same operands as an earlier one, and "
                                + percent((double) spot.sameResult() / spot.observed()) + " gave the same result.");
    }

    static String waste(Waste waste) {
        String size = count(
                waste.size(),
                waste.subject() == Kind.TEXT ? "character" : waste.subject() == Kind.RECORD ? "field" : "element");
        String scanner = waste.loop() instanceof Expression loop
                ? "Its loop at line " + loop.site().line()
                : "It";
        return switch (waste.sort()) {
            case UNUSED -> "Its result was not seen to be used, in " + percent(waste.fraction()) + " of the cases.";
            case REPEAT ->
                waste.distinct() == 1
                        ? "It works out the same thing again and again."
                        : "It works out the same " + count(waste.distinct(), "thing") + " again and again.";
            case OVERLAP -> "It does mostly the same work, on the same values, as the time before.";
            case COPY -> "It copies an earlier copy again, with up to " + size + " each time.";
            case RESCAN ->
                waste.distinct() == 1
                        ? scanner + " scans the same " + size + " again and again."
                        : scanner + " scans the same "
                                + count(waste.distinct(), waste.subject() == Kind.TEXT ? "text" : "collection")
                                + ", of up to " + size + ", again and again.";
        };
    }

    static String advice(Waste waste) {
        return switch (waste.sort()) {
            case UNUSED -> "Work it out only where it is needed, or pass on what it is made from.";
            case REPEAT ->
                waste.distinct() == 1
                        ? "Work it out once, ahead of the loop, and keep the result."
                        : "Keep each result, in a table by its operands or with the object that it is of.";
            case OVERLAP -> "Do it once after all the changes, or do only the part that has changed.";
            case COPY -> "Change one collection in place, or keep a position in it.";
            case RESCAN ->
                waste.subject() == Kind.TEXT
                        ? "Look only at the part of the text that matters, or keep what one scan has found."
                        : "Go through it once to build an index, such as a map by key, and look each answer up there.";
        };
    }

    static String verdict(Remarks.Verdict verdict) {
        String remarks = verdict.remarks().stream()
                .map(said -> said.remark().message())
                .collect(Collectors.joining("; ", verdict.remarks().isEmpty() ? "" : ": ", "."));
        return switch (verdict.status()) {
                    case SAVED -> "Frugal saves work here";
                    case BLOCKED -> "Frugal is held back";
                    case NOTHING_FOUND -> "Frugal has looked, and saves nothing here";
                    case NOT_EXAMINED -> "Frugal has not looked at it";
                }
                + remarks;
    }
}
