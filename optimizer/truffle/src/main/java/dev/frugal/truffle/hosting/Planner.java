package dev.frugal.truffle.hosting;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Webs;
import dev.frugal.ir.Block;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Site;
import dev.frugal.pass.Catalog;
import dev.frugal.pass.Optimization;
import dev.frugal.pass.Pipeline;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.gain.ExpectedCost;
import dev.frugal.truffle.gain.Prospect;
import dev.frugal.truffle.gain.Survey;
import dev.frugal.truffle.keep.KeptResults;
import dev.frugal.truffle.tier.HeadTests;
import dev.frugal.truffle.tier.IdleSteps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lowers a region, runs the passes on it, and judges the result. */
final class Planner {
    static final String NOTHING_COSTLY = "nothing costly repeats in it";

    static final String UNKNOWN = "the adapter cannot map it";

    /** A smaller saving is not worth a second compilation, or the risk that Graal does better on the host's nodes. */
    private static final double LEAST_SAVING = 0.05;

    /** Replaced code is larger than the host's, so Graal inlines fewer of its calls. Each, up to so many, asks for as much again. */
    private static final int MOST_CALLS_WEIGHED = 4;

    static final class Unmappable extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unmappable(String reason) {
            super(reason, null, false, false);
        }
    }

    private final HostedFunction function;
    private final Hosting hosting;
    private final Entries entries;
    private final Node node;
    private final Assumption premise;
    private final boolean isCautious;
    private final boolean keepsRecords;
    private final Sites sites;
    private @Nullable String verdict;
    private Observer.@Nullable TierUp record;

    Planner(HostedFunction function, Entries entries, Node node, Assumption premise, boolean isCautious) {
        this.function = function;
        this.entries = entries;
        this.node = node;
        this.premise = premise;
        this.isCautious = isCautious;
        hosting = function.hosting;
        keepsRecords = hosting.optimizer().reporter().wantsRecords();
        sites = new Sites(function, keepsRecords);
    }

    /** Why there is no plan. */
    @Nullable
    String verdict() {
        return verdict;
    }

    Observer.@Nullable TierUp record() {
        return record;
    }

    @Nullable
    Plan plan() {
        while (true) {
            try {
                return attempt(new Draft(hosting, sites, premise, isCautious));
            } catch (Draft.Impure again) {
                // Calls of that function are the host's from now on.
            } catch (Unmappable refusal) {
                verdict = refusal.getMessage();
                return null;
            }
        }
    }

    private @Nullable Plan attempt(Draft draft) {
        Lowering.Result lowered = Lowering.ofRegion(draft, function, entries);
        draft.lowerCopies();
        Semantics semantics = Semantics.over(draft, hosting.values);
        Graph input = closeCalls(lowered.graph(), draft, semantics);
        Prospect prospect = prospect(input, semantics);
        if (prospect == null) {
            verdict = NOTHING_COSTLY;
            return null;
        }
        draft.copies.forEach((name, copy) -> {
            Effects effects =
                    semantics.meaning(new Calls.OfCopy(name), copy.paramTypes()).effects();
            if (effects.observable() || effects.writes() != 0) {
                throw new Draft.Impure(requireNonNull(draft.callees.get(name)).function());
            }
        });

        Pipeline pipeline = Catalog.load().pipeline(hosting.settings.passes());
        input = keepingShape(input, prospect);
        Optimization stages =
                keepsRecords ? pipeline.record(input, semantics, sites.script().text()) : null;
        Graph output = IdleSteps.remove(stages != null ? stages.output() : pipeline.run(input, semantics), semantics);
        if (!hosting.isForced()
                && new ExpectedCost(input, semantics, Described.CHEAP).savingIn(output) < leastSaving(input)) {
            verdict = "the passes remove no costly work from it, or too little";
            return null;
        }
        if (stages != null) {
            Site loop = node instanceof LoopNode ? sites.of(node.getEncapsulatingSourceSection()) : Site.NONE;
            record = new Observer.TierUp(sites.script(), loop, speculations(input), stages, semantics);
        }
        Map<String, Graph> copies = new HashMap<>();
        draft.copies.forEach((name, copy) -> copies.put(
                name,
                prospect(copy, semantics) instanceof Prospect its
                        ? KeptResults.soften(copy, finish(pipeline.run(keepingShape(copy, its), semantics)), semantics)
                        : finish(copy)));
        Graph finished = KeptResults.soften(input, finish(output), semantics);
        draft.finish();
        hosting.optimizer().meter().tierUps.incrementAndGet();
        return new Plan(entries, lowered.arguments(), finished, draft.points, copies, draft.callees);
    }

    private static Stream<Instr> instrs(Graph graph) {
        return graph.blocks().stream().flatMap(block -> block.instrs().stream());
    }

    private static double leastSaving(Graph graph) {
        long calls = instrs(graph)
                .filter(instr -> instr.op() instanceof HostOp.Generic generic && generic.isCall())
                .count();
        return LEAST_SAVING * (1 + Math.min(calls, MOST_CALLS_WEIGHED));
    }

    private static Graph finish(Graph graph) {
        return Webs.split(HeadTests.restore(graph));
    }

    /** Null if the passes are not to run. */
    private @Nullable Prospect prospect(Graph graph, Semantics semantics) {
        if (hosting.isForced() || !hosting.settings.passes().equals("default")) {
            return Prospect.UNKNOWN;
        }
        Prospect prospect = Survey.of(
                new Guarded(Pruning.withoutCopies(Pruning.withoutStates(graph))), 0, semantics, Prospect.Gain.COSTLY);
        return prospect.gain() == Prospect.Gain.COSTLY ? prospect : null;
    }

    private static Graph keepingShape(Graph graph, Prospect prospect) {
        List<Block> blocks = new ArrayList<>(graph.blocks());
        prospect.barrenLoops().stream()
                .forEach(b -> blocks.set(
                        b, new Block(graph.block(b).instrs(), graph.block(b).exit(), true)));
        return graph.with(blocks);
    }

    /** A call of a copy that reads no memory need not be made again after the host's nodes have run. */
    private static Graph closeCalls(Graph graph, Draft draft, Semantics semantics) {
        boolean runsHost = instrs(graph).anyMatch(instr -> instr.op() instanceof HostOp.Compare);
        return Pruning.map(graph, instr -> {
            if (!runsHost || !(instr.op() instanceof Calls.OfCopy call)) {
                return instr;
            }
            Graph copy = requireNonNull(draft.copies.get(call.attribute()));
            boolean isClosed = instrs(copy)
                    .filter(inner -> !(inner.op() instanceof Calls.Decline))
                    .map(inner -> inner.op() instanceof Calls.OfCopy
                            ? Effects.UNKNOWN
                            : inner.op() instanceof Described described
                                    ? described.claimed()
                                    : inner.op() instanceof Calls.Runs ? Effects.UNKNOWN : Effects.PURE)
                    .allMatch(Effects.PURE::equals);
            if (!isClosed) {
                return instr;
            }
            Semantics.Meaning meaning = semantics.meaning(call, copy.paramTypes());
            return instr.withOp(new Calls.OfClosedCopy(
                    call.attribute(), meaning.result(), Effects.FAILS.and(Effects.LOOPS), meaning.cost()));
        });
    }

    private List<Observer.Speculation> speculations(Graph graph) {
        List<Observer.Speculation> found = new ArrayList<>();
        for (Block block : graph.blocks()) {
            for (Instr instr : block.instrs()) {
                if (instr.op() instanceof Guard guard && !guard.testsCode()) {
                    Object expected = guard.expected().constant() instanceof Boolean truth
                            ? truth
                            : hosting.values.printType(guard.expected());
                    found.add(new Observer.Speculation(
                            instr.site(), "guard: " + instr.dest() + " is " + expected, "the sampled calls and trips"));
                }
            }
        }
        return found;
    }
}
