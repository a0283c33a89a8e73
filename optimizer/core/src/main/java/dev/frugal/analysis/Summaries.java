package dev.frugal.analysis;

import dev.frugal.ir.Access;
import dev.frugal.ir.Block;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Infers what a call does from its callee's body, separately for each combination of argument kinds. The summaries
 * of a call graph start from "does nothing, never returns" and grow to a fixed point, which covers recursion.
 */
final class Summaries {
    record Summary(Effects effects, Access access, Type result, int cost) {}

    private record Key(String function, List<Type> args) {}

    private static final int VERSIONS_PER_FUNCTION = 12;
    private static final int UNKNOWN_TRIPS = 16;
    private static final int LEAST_COST_OF_RECURSION = 20_000;
    private static final int HIGHEST_COST = 100_000_000;

    private static final class Entry {
        final String function;
        final Graph body;
        final Graph graph;
        final Set<Entry> callers = new LinkedHashSet<>();
        final Set<Entry> callees = new LinkedHashSet<>();
        Summary summary = new Summary(Effects.PURE, Access.NONE, Type.NONE, 0);
        boolean settled;

        Entry(String function, Graph body, Graph graph) {
            this.body = body;
            this.function = function;
            this.graph = graph;
        }
    }

    private final Semantics semantics;
    private final Semantics.Library library;
    private final Map<Key, Entry> entries = new HashMap<>();
    private final Map<String, Integer> versions = new HashMap<>();
    private final Map<String, Integer> untaggedVersions = new HashMap<>();
    private final SequencedSet<Entry> pending = new LinkedHashSet<>();
    private final List<Entry> unsettled = new ArrayList<>();
    private @Nullable Entry analyzing;

    Summaries(Semantics semantics, Semantics.Library library) {
        this.library = library;
        this.semantics = semantics;
    }

    private boolean isOneTooMany(Key key, Op.Call call, Map<String, Integer> counts) {
        return !entries.containsKey(key) && counts.merge(call.callee(), 1, Integer::sum) > VERSIONS_PER_FUNCTION;
    }

    @Nullable
    Summary of(Op.Call call) {
        Graph body = semantics.body(call, analyzing == null ? null : analyzing.function);
        if (body == null) {
            return null;
        }
        List<Type> args = new ArrayList<>();
        for (int i = 0; i < body.params().size(); i++) {
            Type arg = i < call.args().size()
                    ? call.args().get(i)
                    : semantics.dialect().unassigned();
            args.add(semantics.dialect().namesFunction(arg) ? arg : arg.withoutConstant());
        }
        Key key = new Key(call.callee(), args);
        if (isOneTooMany(key, call, versions)) {
            Key untagged = new Key(
                    call.callee(),
                    args.stream()
                            .map(arg -> arg.withTag(null).withoutConstant())
                            .toList());
            key = isOneTooMany(untagged, call, untaggedVersions) ? new Key(call.callee(), body.paramTypes()) : untagged;
        }
        Entry entry = entries.get(key);
        if (entry == null) {
            Graph profiled = library.profiled(body);
            entry = new Entry(
                    call.callee(), body, new Graph(body.name(), profiled.params(), key.args(), profiled.blocks()));
            entries.put(key, entry);
            pending.add(entry);
            unsettled.add(entry);
        }
        if (analyzing == null) {
            solve();
        } else {
            entry.callers.add(analyzing);
            analyzing.callees.add(entry);
        }
        return entry.summary;
    }

    private void solve() {
        while (!pending.isEmpty()) {
            Entry entry = pending.removeLast();
            Summary old = entry.summary;
            analyze(entry);
            if (!old.effects().equals(entry.summary.effects())
                    || !old.access().equals(entry.summary.access())
                    || old.result() != entry.summary.result()) {
                pending.addAll(entry.callers);
            }
        }
        // What cannot be ordered callees first reaches a cycle of calls, and so may not return.
        Deque<Entry> ready = new ArrayDeque<>(unsettled);
        while (!ready.isEmpty()) {
            Entry entry = ready.removeLast();
            if (!entry.settled && entry.callees.stream().allMatch(callee -> callee.settled)) {
                analyze(entry);
                entry.settled = true;
                ready.addAll(entry.callers);
            }
        }
        for (Entry entry : unsettled) {
            if (!entry.settled) {
                entry.summary = new Summary(
                        entry.summary.effects().and(Effects.LOOPS),
                        entry.summary.access(),
                        entry.summary.result(),
                        Math.max(entry.summary.cost(), LEAST_COST_OF_RECURSION));
                entry.settled = true;
            }
        }
        unsettled.clear();
    }

    private void analyze(Entry entry) {
        analyzing = entry;
        // A handler that nothing can reach on these arguments adds no effects.
        Graph graph = Handlers.dropNeedless(entry.graph, semantics);
        Types types = new Types(graph, new Liveness(graph), semantics);
        int cost = cost(
                entry, graph == entry.graph ? types : new Types(entry.graph, new Liveness(entry.graph), semantics));
        Footprint outward = Footprint.of(graph, types, semantics);
        analyzing = null;
        Effects effects = entry.summary.effects();
        Type result = entry.summary.result();

        for (int b = 0; b < graph.blockCount(); b++) {
            Block block = graph.block(b);
            for (int i = 0; i < block.instrs().size(); i++) {
                effects = semantics.mayMeetForeignValue(types.of(b, i)) ? Wariness.marked(effects) : effects;
            }
            if (graph.isCycleHead(b)) {
                effects = effects.and(Effects.LOOPS);
            }
            if (block.exit() instanceof Exit.Return exit) {
                Type returned = exit.value() == null
                        ? semantics.dialect().unassigned()
                        : types.before(b, block.instrs().size(), exit.value());
                result = result.join(returned);
            }
        }

        entry.summary = new Summary(
                effects.and(outward.effects()), entry.summary.access().and(outward.access()), result, cost);
    }

    /** Every block that has run counts once for each trip of the loops around it. */
    private int cost(Entry entry, Types types) {
        double[] runs = new double[entry.graph.blockCount()];
        Arrays.fill(runs, 1);
        for (Loops.Loop loop : new Loops(entry.graph).all()) {
            int trips = library.trips(entry.body, loop.header());
            for (int b = loop.header(); b >= 0; b = loop.body().nextSetBit(b + 1)) {
                runs[b] *= trips > 0 ? trips : UNKNOWN_TRIPS;
            }
        }
        double cost = 0;
        for (int b = 0; b < runs.length; b++) {
            Block block = entry.graph.block(b);
            for (int i = 0; !block.cold() && i < block.instrs().size(); i++) {
                cost += runs[b] * types.of(b, i).cost();
            }
        }
        return (int) Math.min(cost, HIGHEST_COST);
    }
}
