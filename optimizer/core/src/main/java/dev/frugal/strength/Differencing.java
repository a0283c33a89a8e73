package dev.frugal.strength;

import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Op;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Type;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import dev.frugal.tidy.DeadCode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The method of differences: a polynomial of degree d in a loop's induction variables takes d additions on each trip. */
public final class Differencing implements Pass {
    /** The instructions that a loop's polynomials may have together. */
    private static final int LARGEST = 200;

    @Override
    public String name() {
        return "differencing";
    }

    @Override
    public String description() {
        return "keeps a polynomial of a loop's counters up to date by its differences";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of("min", "0", "calls", "8", "linear", "0");
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        Names names = new Names(graph);
        List<Block> blocks = new ArrayList<>(graph.blocks());
        Set<Instr> spared = new HashSet<>();
        for (Loops.Loop loop : context.loops(graph).all()) {
            if (graph.block(loop.header()).cold() || !(ringOf(loop, graph, context) instanceof Ring ring)) {
                continue;
            }
            Trip trip = new Trip(graph, context, loop, ring);
            List<Trip.Made> polynomials =
                    costliestStretch(trip, value -> value.degree() > 1 || isCostlyLine(value, trip, ring, context));
            Set<Trip.Made> parts = partsOf(polynomials, trip);
            if (parts.isEmpty() || parts.size() > LARGEST || callsIn(parts, trip) > context.number("calls")) {
                continue;
            }
            parts.removeAll(partsOf(
                    trip.used().stream().filter(not(polynomials::contains)).toList(), trip));
            if (pays(polynomials, parts, trip, ring, context.number("min"))
                    && hasMarks(trip.meaning(polynomials.getFirst()).result(), context)) {
                new DifferenceTable(polynomials, loop, trip, ring, names).install(graph, blocks);
                parts.forEach(part -> spared.add(trip.instr(part)));
                polynomials.forEach(polynomial -> context.remark(
                        Remark.Kind.REPLACED, trip.instr(polynomial), "is kept up to date by its differences"));
            }
        }
        return spared.isEmpty()
                ? graph
                : DeadCode.sweep(
                        graph.with(blocks), context, instr -> instr.isCopy() || spared.contains(instr), _ -> {});
    }

    /** The motions reduce what is linear with no table, but only where step times factor is at hand. */
    private static boolean isCostlyLine(Trip.Made value, Trip trip, Ring ring, PassContext context) {
        return value.degree() == 1
                && context.number("linear") != 0
                && pays(List.of(value), partsOf(List.of(value), trip), trip, ring, context.number("min"));
    }

    /** The wanted polynomials between two ways out of the loop. */
    private static List<Trip.Made> costliestStretch(Trip trip, Predicate<Trip.Made> wanted) {
        return trip.used().stream()
                .filter(wanted)
                .collect(groupingBy(trip::certainFrom, TreeMap::new, toList()))
                .values()
                .stream()
                .max(Comparator.comparingLong(polynomials -> costOf(partsOf(polynomials, trip), trip)))
                .orElse(List.of());
    }

    /** What the parts cost on each trip, once a motion has taken the invariant ones out. */
    private static long costOf(Set<Trip.Made> parts, Trip trip) {
        return parts.stream()
                .filter(part -> part.degree() > 0)
                .mapToLong(part -> trip.meaning(part).cost())
                .sum();
    }

    /** A dialect that has placeholders also has the Boolean constants that the table's marks take. */
    private static boolean hasMarks(Type polynomial, PassContext context) {
        return context.semantics().dialect().placeholder(polynomial) != null;
    }

    /** The ring of the loop's first operation that has one. Null if the loop has no product or call, and so no degree above 1. */
    private static @Nullable Ring ringOf(Loops.Loop loop, Graph graph, PassContext context) {
        Ring first = null;
        boolean bends = false;
        for (int b : loop.blocks()) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                Op op = graph.block(b).instrs().get(i).op();
                Semantics.Meaning meaning = context.types(graph).of(b, i);
                if (meaning.isUnreachable()) {
                    continue;
                }
                first = first == null ? op.ring(meaning.args()) : first;
                bends |= op.call(meaning.args()) != null
                        || (first != null && op.generic().equals(first.multiply()));
                if (first != null && bends) {
                    return first;
                }
            }
        }
        return null;
    }

    private static long callsIn(Set<Trip.Made> parts, Trip trip) {
        return parts.stream()
                .filter(part -> trip.instr(part).op().call(trip.meaning(part).args()) != null)
                .count();
    }

    private static Set<Trip.Made> partsOf(Collection<Trip.Made> values, Trip trip) {
        Set<Trip.Made> parts = new HashSet<>();
        Deque<Trip.Value> work = new ArrayDeque<>(values);
        while (!work.isEmpty()) {
            if (work.pop() instanceof Trip.Made part && parts.add(part)) {
                work.addAll(trip.operands(part));
            }
        }
        return parts;
    }

    /** The additions must cost at most half of what goes, since a motion would make that cheaper too, and with no first trips to pay for. */
    private static boolean pays(List<Trip.Made> polynomials, Set<Trip.Made> parts, Trip trip, Ring ring, int least) {
        long spared = costOf(parts, trip);
        long added = 0;
        for (Trip.Made polynomial : polynomials) {
            Type type = trip.meaning(polynomial).result();
            if (ring.add().ring(List.of(type, type)) != ring) {
                return false;
            }
            added += (long) polynomial.degree() * ring.add().cost(List.of(type, type));
        }
        return 2 * added <= spared && spared - added >= least;
    }
}
