package dev.frugal.cost;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Fits;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where a graph holds each value, through all its copies. That tells whether to hold a term's operands in place of its
 * result would keep anything from the collector.
 */
public final class LiveRanges {
    /** How many terms deep an operand is traced back. */
    private static final int DEEPEST = 8;

    /** A longer way to a use is not followed, since that would take time quadratic in the function's size. */
    private static final int LONGEST_WAY = 2000;

    /** A range may take a bit for each node. */
    private static final long MOST_CACHED_BITS = 1 << 27;

    /**
     * Where a value is held.
     *
     * @param across the nodes that the value outlives. The set must not be changed.
     * @param writes the heaps that those write
     */
    public record Range(BitSet across, long writes) {
        public Range and(Range other) {
            BitSet both = (BitSet) across.clone();
            both.or(other.across);
            return new Range(both, writes | other.writes);
        }
    }

    /** A variable just after a node. */
    private record Place(int node, Var variable) {}

    private final Nodes nodes;
    private final Liveness liveness;
    private final Dialect dialect;
    private final BitSet lasting = new BitSet();

    /** The variables that a node mentions, and whose values nothing reads after it. */
    private final Set<Place> ends = new HashSet<>();

    private final Map<Place, Range> ranges = new HashMap<>();

    public LiveRanges(Nodes nodes) {
        this.nodes = nodes;
        liveness = nodes.context().liveness(nodes.graph());
        dialect = nodes.context().semantics().dialect();
        for (int b = 0; b < nodes.graph().blockCount(); b++) {
            Exit exit = nodes.graph().block(b).exit();
            for (int target : nodes.graph().successors(b)) {
                if (target <= b) {
                    lasting.set(nodes.exit(b));
                }
            }
            BitSet live = liveness.atExit(b, exit);
            for (int n = nodes.exit(b) - 1; n >= nodes.entry(b); n--) {
                Instr instr = requireNonNull(nodes.instr(n));
                Effects effects = effects(n);
                lasting.set(n, effects.allocates() || effects.observable() || effects.mayNotReturn());
                noteIfDead(n, instr.dest(), live);
                for (Object arg : instr.args()) {
                    noteIfDead(n, arg, live);
                }
                liveness.stepBack(instr, live);
            }
        }
    }

    private void noteIfDead(int node, @Nullable Object operand, BitSet liveAfter) {
        if (operand instanceof Var variable && !liveAfter.get(liveness.index(variable))) {
            ends.add(new Place(node, variable));
        }
    }

    private Effects effects(int node) {
        return nodes.instr(node) instanceof Instr instr
                        && !(instr.op() instanceof Guard || instr.op() instanceof Deferred)
                ? nodes.meaning(node).effects()
                : Effects.PURE;
    }

    /** Whether an instruction yields its first operand. */
    public static boolean passesOn(Instr instr) {
        return instr.isCopy() || instr.op() instanceof Guard || instr.op() == Handling.OUTCOME;
    }

    /** Whether a value of the type may stand for more memory than the budget. */
    public boolean isHeavy(Type type) {
        return type.may(dialect.collected()) || Fits.mayExceed(type, dialect);
    }

    /** Those of the nodes at which it matters what is held: they may allocate, be observed or take any time, or close a loop. */
    public BitSet lasting(BitSet among) {
        BitSet found = (BitSet) among.clone();
        found.and(lasting);
        return found;
    }

    /** The range of an instruction's result. */
    public Range ofResult(int node) {
        return after(node, requireNonNull(requireNonNull(nodes.instr(node)).dest()));
    }

    /** How far the instruction could sink: along with the total terms that read its result, up to any other use. Null if that is too far. */
    public @Nullable Range untilNeeded(int node) {
        return walk(
                new Place(node, requireNonNull(requireNonNull(nodes.instr(node)).dest())), true);
    }

    private Range after(int node, Var variable) {
        if ((long) ranges.size() * nodes.size() > MOST_CACHED_BITS) {
            ranges.clear();
        }
        return ranges.computeIfAbsent(new Place(node, variable), start -> requireNonNull(walk(start, false)));
    }

    private @Nullable Range walk(Place start, boolean untilNeeded) {
        BitSet across = new BitSet();
        Map<Var, BitSet> seen = new HashMap<>();
        Deque<Place> work = new ArrayDeque<>(List.of(start));
        for (int steps = 0; work.poll() instanceof Place place; steps++) {
            if (untilNeeded && steps == LONGEST_WAY) {
                return null;
            }
            Var variable = place.variable;
            BitSet visited = seen.computeIfAbsent(variable, _ -> new BitSet());
            for (int n : ends.contains(place) ? new int[0] : nodes.successors(place.node)) {
                if (visited.get(n) || !arrives(variable, n)) {
                    continue;
                }
                visited.set(n);
                Instr instr = nodes.instr(n);
                if (instr != null && instr.inputs().contains(variable)) {
                    if (untilNeeded && !canSink(n)) {
                        continue;
                    }
                    if (instr.dest() instanceof Var result && (untilNeeded || holdsOn(instr, n))) {
                        work.add(new Place(n, result));
                    }
                }
                Place next = new Place(n, variable);
                if (instr == null
                        ? liveness.isLiveOut(nodes.block(n), variable)
                        : !variable.equals(instr.dest()) && !ends.contains(next)) {
                    across.set(n);
                    work.add(next);
                }
            }
        }
        return new Range(
                across, across.stream().mapToLong(n -> effects(n).writes()).reduce(0, (a, b) -> a | b));
    }

    private boolean canSink(int node) {
        Effects effects = nodes.meaning(node).effects();
        return !effects.isBarrier() && !effects.allocates();
    }

    private boolean holdsOn(Instr instr, int node) {
        return instr.isCopy() || (passesOn(instr) && isHeavy(nodes.meaning(node).result()));
    }

    private boolean arrives(Var variable, int node) {
        return nodes.index(node) > 0
                || Arrays.binarySearch(liveness.liveIn(nodes.block(node)), liveness.index(variable)) >= 0;
    }

    /** Whether a node is a term that would give the same again, on the same operands, after the given heaps were written. */
    public boolean repeatsAfter(int node, long writes) {
        return nodes.instr(node) instanceof Instr instr
                && !passesOn(instr)
                && !(instr.op() instanceof Deferred)
                && effects(node).isTerm()
                && (effects(node).reads() & writes & ~Attempt.FAILURES) == 0;
    }

    /**
     * The nodes at which each {@code heavy} operand of an instruction is held anyway, or follows from what is.
     *
     * @param writes the heaps that are written meanwhile
     */
    public BitSet operandsHeld(int node, long writes, Predicate<Type> heavy) {
        return operandsHeld(node, writes, heavy, DEEPEST);
    }

    private BitSet operandsHeld(int node, long writes, Predicate<Type> heavy, int depth) {
        Instr instr = requireNonNull(nodes.instr(node));
        BitSet all = new BitSet();
        all.set(0, nodes.size());
        for (int a = 0; a < instr.inputs().size(); a++) {
            if (instr.args().get(a) instanceof Var operand
                    && heavy.test(nodes.meaning(node).args().get(a))) {
                BitSet held = new BitSet();
                if (!operand.equals(instr.dest())) {
                    held.or(after(node, operand).across);
                }
                int origin = depth == 0 ? -1 : origin(node, operand);
                long meanwhile = origin < 0 ? 0 : writes | ofResult(origin).writes;
                if (origin >= 0 && (passesOn(requireNonNull(nodes.instr(origin))) || repeatsAfter(origin, meanwhile))) {
                    held.or(operandsHeld(origin, meanwhile, heavy, depth - 1));
                }
                all.and(held);
            }
        }
        return all;
    }

    /** The one node whose result a variable holds ahead of a node, or -1. */
    public int origin(int node, Var variable) {
        int found = -1;
        BitSet seen = new BitSet();
        Deque<Integer> work = new ArrayDeque<>(List.of(node));
        while (work.poll() instanceof Integer next) {
            if (next == 0) {
                return -1;
            }
            for (int n : nodes.predecessors(next)) {
                if (nodes.instr(n) instanceof Instr instr && variable.equals(instr.dest())) {
                    if (found >= 0 && found != n) {
                        return -1;
                    }
                    found = n;
                } else if (!seen.get(n)) {
                    seen.set(n);
                    work.add(n);
                }
            }
        }
        return found;
    }
}
