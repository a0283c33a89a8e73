package dev.frugal.launcher.explain;

import dev.frugal.ir.Site;
import dev.frugal.launcher.profile.HotSpot;
import dev.frugal.pass.Remark;
import dev.frugal.text.SourceText;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.probe.Expression;
import dev.frugal.truffle.probe.Expression.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the optimizer said in a run, to be looked up by the places where the time went. */
public final class Remarks {
    enum Status {
        SAVED,
        BLOCKED,
        NOTHING_FOUND,
        NOT_EXAMINED
    }

    record Said(SourceText source, Remark remark) {
        boolean isIn(Expression expression) {
            return isOfFile(expression) && expression.contains(remark.site());
        }

        boolean isAround(Expression expression) {
            Site site = remark.site();
            Site inner = expression.site();
            return isOfFile(expression)
                    && site.offset() <= inner.offset()
                    && inner.offset() + inner.length() <= site.offset() + site.length();
        }

        private boolean isOfFile(Expression expression) {
            return source.name().equals(expression.source().name())
                    && source.text().equals(expression.source().text());
        }
    }

    record Verdict(Status status, List<Said> remarks) {}

    private record Key(String file, Site site) {}

    private static final int MOST_QUOTED = 2;

    private final Set<Said> ofPasses = new LinkedHashSet<>();

    /** The tier's last word on each region. */
    private final Map<Key, Said> ofTier = new HashMap<>();

    /** By the name of the function. */
    private final Map<String, Said> tables = new HashMap<>();

    synchronized void add(SourceText source, Remark remark) {
        Said said = new Said(source, remark);
        if (remark.subject() != Remark.Subject.REGION) {
            ofPasses.add(said);
            return;
        }
        Said earlier = ofTier.put(new Key(source.name(), remark.site()), said);
        if (earlier != null && isWin(earlier) && !isWin(said)) {
            ofPasses.removeIf(other -> isWin(other)
                    && other.source().name().equals(source.name())
                    && other.remark().site().offset() >= remark.site().offset()
                    && other.remark().site().offset()
                            < remark.site().offset() + remark.site().length());
        }
    }

    /** A function that keeps its results saves at each of its calls. */
    synchronized void add(Observer.TierUp event) {
        String name = event.optimization().input().name();
        for (Remark remark : event.loop().isKnown()
                ? List.<Remark>of()
                : event.optimization().remarks()) {
            if (remark.pass().equals("memo") && remark.kind() == Remark.Kind.REPLACED) {
                tables.put(
                        name.substring(name.lastIndexOf('.') + 1),
                        new Said(event.script().text(), remark));
            }
        }
    }

    private static boolean isWin(Said said) {
        Remark remark = said.remark();
        return remark.kind() != Remark.Kind.BLOCKED
                && remark.kind() != Remark.Kind.NOTE
                && remark.subject() != Remark.Subject.INLINED_CALL;
    }

    synchronized Verdict on(HotSpot spot) {
        if (tables.get(spot.expression().text().replaceFirst("^(?:[^(]*\\.)?([^(.]+)\\(.*", "$1"))
                instanceof Said table) {
            return new Verdict(Status.SAVED, List.of(table));
        }
        List<Expression> own = new ArrayList<>(spot.inner());
        own.addFirst(spot.expression());
        List<Said> near = ofPasses.stream()
                .filter(said -> own.stream().anyMatch(part -> said.isIn(part) || said.isAround(part))
                        || (isWin(said) && spot.path().stream().anyMatch(outer -> isOfWhole(said, outer))))
                .toList();
        List<Said> wins = near.stream().filter(Remarks::isWin).toList();
        if (!wins.isEmpty()) {
            return new Verdict(
                    Status.SAVED,
                    Stream.of(wins.getFirst(), wins.getLast()).distinct().toList());
        }
        // A call is replaced only for a saving of its own. A loop or a function may be for any.
        Optional<Said> replaced = ofTier.values().stream()
                .filter(Remarks::isWin)
                .filter(said ->
                        Stream.concat(own.stream(), spot.path().stream()).anyMatch(part -> isOfWhole(said, part)))
                .findFirst();
        if (replaced.isPresent()) {
            return new Verdict(Status.SAVED, replaced.stream().toList());
        }
        List<Said> obstacles = near.stream()
                .filter(said -> said.remark().kind() == Remark.Kind.BLOCKED)
                .limit(MOST_QUOTED)
                .toList();
        if (!obstacles.isEmpty()) {
            return new Verdict(Status.BLOCKED, obstacles);
        }
        return Stream.concat(own.stream(), spot.path().stream().limit(1))
                .flatMap(part -> nearestOfTier(part).stream())
                .findFirst()
                .map(said -> new Verdict(
                        said.remark().kind() == Remark.Kind.BLOCKED ? Status.BLOCKED : Status.NOTHING_FOUND,
                        isWin(said) ? List.of() : List.of(said)))
                .orElse(new Verdict(Status.NOT_EXAMINED, List.of()));
    }

    private static boolean isOfWhole(Said said, Expression expression) {
        return expression.role() != Role.LOOP && said.isIn(expression) && said.isAround(expression);
    }

    /** The remark about a loop stands at the loop, or at the first operation of its test. */
    private Optional<Said> nearestOfTier(Expression expression) {
        return expression.role() == Role.LOOP
                ? ofTier.values().stream()
                        .filter(said -> said.isIn(expression))
                        .min(Comparator.comparingInt(
                                said -> said.remark().site().offset()))
                : ofTier.values().stream()
                        .filter(said -> said.isAround(expression))
                        .min(Comparator.comparingInt(
                                said -> said.remark().site().length()));
    }
}
