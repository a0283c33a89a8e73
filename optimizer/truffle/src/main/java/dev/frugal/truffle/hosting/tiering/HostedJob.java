package dev.frugal.truffle.hosting.tiering;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.nodes.Node;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Webs;
import dev.frugal.ir.Block;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Site;
import dev.frugal.pass.Optimization;
import dev.frugal.pass.Pipeline;
import dev.frugal.pass.Remark;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.compile.Job;
import dev.frugal.truffle.compile.Outcome;
import dev.frugal.truffle.compile.Reporter;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.build.Guarded;
import dev.frugal.truffle.hosting.build.HostOp;
import dev.frugal.truffle.hosting.build.Plan;
import dev.frugal.truffle.hosting.build.Sites;
import dev.frugal.truffle.hosting.build.Unit;
import dev.frugal.truffle.hosting.build.Unmappable;
import dev.frugal.truffle.hosting.dialect.FastPath;
import dev.frugal.truffle.hosting.profile.EntryProfile;
import dev.frugal.truffle.hosting.profile.Part;
import dev.frugal.truffle.hosting.profile.Snapshot;
import dev.frugal.truffle.profitability.ExpectedCost;
import dev.frugal.truffle.profitability.Profitability;
import dev.frugal.truffle.profitability.Prospect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lowers a region that has been profiled, runs the passes on it, and judges the result. */
final class HostedJob extends Job<Plan> {
    /** A smaller saving is not worth a second compilation, or the risk that Graal does better on the host's nodes. */
    private static final double LEAST_SAVING = 0.05;

    /** Replaced code is larger than the host's, so Graal inlines fewer of its calls. Each, up to so many, asks for as much again. */
    private static final int MOST_CALLS_WEIGHED = 4;

    private static final double LEAST_SAVING_OF_A_TERM = 0.3;

    /** The passes that make one evaluation of a term cheaper, and those that they need. None merges two calls. */
    private static final Set<String> WITHOUT_TABLES = Set.of("cleanup", "fold", "copyprop", "demand", "extend");

    /** Those, and the passes for work that repeats from one run of a graph to the next. */
    private static final Set<String> ACROSS_RUNS =
            Stream.concat(WITHOUT_TABLES.stream(), Stream.of("memo", "index")).collect(Collectors.toUnmodifiableSet());

    final Node node;
    private final HostedRegion region;
    private final @Nullable EntryProfile entries;
    private final @Nullable String objection;
    private final boolean isCautious;
    private final Sites sites;
    private final ToIntFunction<Part> repeats;
    private final List<Remark> gainsOfCopies = new ArrayList<>();
    private volatile boolean restsOnTables;

    /** @param objection if there is one, the job has only to report it */
    HostedJob(HostedRegion region, ProfilingRun profiling, @Nullable String objection, boolean isCautious) {
        super(region.function.attachment.compiler(), profiling.assumption, region);
        this.region = region;
        this.objection = objection;
        this.isCautious = isCautious;
        node = region.node();
        entries = profiling.entries;
        repeats = profiling instanceof TermProfiling term ? term::repeats : _ -> 0;
        sites = new Sites(
                region.function.root(),
                region.function.attachment::script,
                compiler.reporter.wantsRecords() || compiler.settings.check());
    }

    @Override
    protected Outcome<Plan> compile() {
        if (objection != null) {
            return new Outcome.NoGain<>(objection);
        }
        try {
            Unit unit = Unit.of(requireNonNull(entries), sites, isCautious, repeats);
            Outcome<Plan> outcome = optimize(unit.plan(), unit.semantics());
            unit.finish();
            return outcome;
        } catch (Unmappable refusal) {
            region.function.attachment.notReplaced(region, refusal.getMessage());
            return new Outcome.NoGain<>(requireNonNull(refusal.getMessage()));
        }
    }

    private Outcome<Plan> optimize(Plan lowered, Semantics semantics) {
        Graph graph = lowered.graph();
        Graph promising = region.isTerm() ? null : surveyed(graph, semantics);
        boolean mayKeep =
                semantics.keepsTables() && (region.isTerm() || new Snapshot().holdsSearch(lowered.entries().root));
        if (promising == null && !mayKeep) {
            return new Outcome.NoGain<>(Outcome.NoGain.NOTHING_COSTLY);
        }
        restsOnTables = promising == null;
        Graph input = promising == null ? graph : promising;
        Pipeline pipeline = promising == null ? acrossRuns(lowered) : compiler.pipeline();
        Map<String, Graph> copies = new HashMap<>();
        if (region.isTerm()) {
            lowered.copies().forEach((name, copy) -> copies.put(name, optimizeCopy(pipeline, copy, semantics)));
        }
        boolean gainsInCopies = copies.values().stream().anyMatch(Plan::keepsTables);
        Graph output = optimize(
                pipeline,
                input,
                semantics,
                speculations(input, semantics.dialect()),
                result -> gainsInCopies || pays(input, result, semantics));
        if (output == null) {
            return new Outcome.NoGain<>(Outcome.NoGain.PASSES_IN_VAIN);
        }
        if (region.isTerm() && Plan.keepsTables(output)) {
            restsOnTables = !saves(input, pipeline.only(WITHOUT_TABLES).run(input, semantics), semantics);
        }
        lowered.copies().forEach((name, copy) -> {
            Graph optimized = copies.containsKey(name)
                    ? copies.get(name)
                    : surveyed(copy, semantics) instanceof Graph marked
                            ? compiler.pipeline().run(marked, semantics)
                            : copy;
            copies.put(name, finished(copy, optimized, semantics));
        });
        return new Outcome.Product<>(lowered.with(finished(input, output, semantics), copies));
    }

    private Graph optimizeCopy(Pipeline pipeline, Graph copy, Semantics semantics) {
        if (!compiler.reporter.wantsRecords()) {
            return pipeline.run(copy, semantics);
        }
        Optimization stages = pipeline.record(copy, semantics, script().text());
        stages.remarks().stream()
                .filter(remark -> remark.kind() == Remark.Kind.REPLACED)
                .forEach(gainsOfCopies::add);
        return stages.output();
    }

    /** A term keeps nothing in its variables for longer than the source does. */
    private Graph finished(Graph input, Graph output, Semantics semantics) {
        return region.isTerm() ? Webs.split(output) : forExecution(input, output, semantics);
    }

    /** An index would make a call ahead of its time, and so leave its trace. */
    private Pipeline acrossRuns(Plan plan) {
        Pipeline steps = compiler.pipeline().only(ACROSS_RUNS);
        boolean callsLeaveTrace = plan.copies().values().stream()
                .flatMap(Graph::instrs)
                .anyMatch(instr -> instr.op() instanceof FastPath own
                        && own.operator().laws().leavesTrace());
        return callsLeaveTrace ? steps.without("index") : steps;
    }

    private boolean pays(Graph input, Graph output, Semantics semantics) {
        return compiler.policy.isForced()
                || Plan.keepsTables(output)
                || ((region.isTerm() || !restsOnTables) && saves(input, output, semantics));
    }

    private boolean saves(Graph input, Graph output, Semantics semantics) {
        return new ExpectedCost(input, semantics, Operator.CHEAP).savingIn(output)
                >= (region.isTerm() ? LEAST_SAVING_OF_A_TERM : leastSaving(input));
    }

    /** Whether the region is replaced for nothing but what it keeps. */
    boolean restsOnTables() {
        return restsOnTables;
    }

    /** The graph with the loops that hold no gain marked as cold, or null if the passes are not to run. */
    private @Nullable Graph surveyed(Graph graph, Semantics semantics) {
        if (compiler.policy.isForced() || !compiler.policy.weighsProfit()) {
            return graph;
        }
        Prospect prospect = Profitability.of(Guarded.of(graph), 0, semantics);
        List<Block> blocks = new ArrayList<>(graph.blocks());
        prospect.barrenLoops().stream()
                .forEach(b -> blocks.set(
                        b, new Block(graph.block(b).instrs(), graph.block(b).exit(), true)));
        return prospect.isWorthwhile() ? graph.with(blocks) : null;
    }

    private static double leastSaving(Graph graph) {
        long calls = graph.instrs()
                .filter(instr -> instr.op() instanceof HostOp.Generic generic && generic.isCall())
                .count();
        return LEAST_SAVING * (1 + Math.min(calls, MOST_CALLS_WEIGHED));
    }

    private List<Observer.Speculation> speculations(Graph graph, Dialect dialect) {
        List<Observer.Speculation> found = new ArrayList<>();
        for (Instr instr : compiler.reporter.wantsRecords() ? graph.instrs().toList() : List.<Instr>of()) {
            if (instr.op() instanceof Guard guard && !guard.testsCode()) {
                Object expected = guard.expected().constant() instanceof Boolean truth
                        ? truth
                        : dialect.printType(guard.expected());
                found.add(new Observer.Speculation(
                        instr.site(), "guard: " + instr.dest() + " is " + expected, "the profiled calls and trips"));
            }
        }
        return found;
    }

    @Override
    protected void explain(Outcome<Plan> outcome) {
        if (!(outcome instanceof Outcome.Product || outcome instanceof Outcome.NoGain)) {
            return;
        }
        Decisions decisions = new Decisions(region);
        Remark why = outcome instanceof Outcome.NoGain<Plan> verdict
                ? decisions.stays(verdict.reason(), entries)
                : decisions.replaced(entries);
        if (outcome instanceof Outcome.Product) {
            gainsOfCopies.forEach(remark -> compiler.reporter.remark(script(), remark));
        }
        if (hasRecord()) {
            return;
        }
        // A report shows such code as one operation.
        Block whole = new Block(
                List.of(new Instr(null, HostOp.UNMAPPED, List.of(), site())), new Exit.Return(null, Site.NONE));
        Graph graph = new Graph(sites.functionName(), List.of(), List.of(whole));
        record(
                new Optimization(graph, List.of(new Optimization.Stage(Reporter.TIER, graph, List.of(why)))),
                Semantics.withoutCalls(region.function.attachment.dialect()),
                List.of());
    }

    @Override
    protected Script script() {
        return sites.script();
    }

    @Override
    protected Site site() {
        return sites.of(node.getEncapsulatingSourceSection());
    }

    @Override
    protected boolean isWholeFunction() {
        return region.isWhole();
    }
}
