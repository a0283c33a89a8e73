package dev.frugal.reuse;

import dev.frugal.analysis.Loops;
import dev.frugal.cost.Nodes;
import dev.frugal.ir.Block;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.motion.NodePlaces;
import dev.frugal.motion.Rounds;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import dev.frugal.tidy.Cleanup;
import dev.frugal.tidy.EdgeSplitting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Skips a loop without effects when its inputs are those of its last run, and takes that run's results. A round treats
 * one loop, the first that repeats, so that a later loop over those results is seen to repeat as well.
 */
public final class LoopReuse implements Pass {
    /** Each is a test of its own ahead of the loop. */
    private static final int MOST_WAYS_OUT = 8;

    @Override
    public String name() {
        return "once";
    }

    @Override
    public String description() {
        return "skips an inner loop without effects while its inputs stay the same";
    }

    @Override
    public Graph run(Graph input, PassContext context) {
        if (context.loops(input).all().isEmpty()) {
            return input;
        }
        Graph graph = input;
        Map<Instr, Keeping> markings = new HashMap<>();
        for (int round = Rounds.fewFor(input); round > 0; round--) {
            Graph next =
                    reuseFirst(new Nodes(EdgeSplitting.split(withOneEntryEach(graph, context)), context), markings);
            if (next == null) {
                break;
            }
            graph = next;
        }
        return graph == input ? input : Cleanup.bypassEmptyBlocks(limit(new Nodes(graph, context), markings.values()));
    }

    /** Comes after all rounds, because a holder that may be cleared is no longer the origin of the results. */
    private static Graph limit(Nodes nodes, Collection<Keeping> keepings) {
        Names names = new Names(nodes.graph());
        Splicer splicer = new Splicer(nodes);
        for (int n = 0; n < nodes.size(); n++) {
            for (Keeping keeping : keepings) {
                if (!keeping.large().isEmpty()
                        && nodes.instr(n) instanceof Instr instr
                        && instr.isCopy()
                        && instr.args().contains(keeping.holders().getLast())) {
                    keeping.limitAfter(n, splicer, names);
                }
            }
        }
        List<Block> blocks = new ArrayList<>(nodes.graph().blocks());
        splicer.apply(blocks);
        return nodes.graph().with(blocks);
    }

    private static Graph withOneEntryEach(Graph graph, PassContext context) {
        List<Block> blocks = new ArrayList<>(graph.blocks());
        for (Loops.Loop loop : context.loops(graph).all()) {
            int[] sources = graph.predecessors(loop.header());
            if (Arrays.stream(sources).filter(from -> !loop.contains(from)).count() > 1) {
                int ahead = blocks.size();
                blocks.add(new Block(
                        List.of(),
                        new Exit.Jump(loop.header()),
                        graph.block(loop.header()).cold()));
                for (int from : sources) {
                    if (!loop.contains(from)) {
                        blocks.set(from, blocks.get(from).mapTargets(to -> to == loop.header() ? ahead : to));
                    }
                }
            }
        }
        return graph.with(blocks);
    }

    /** Null if no loop repeats, apart from those that are followed by one of the {@code markings} already. */
    private static @Nullable Graph reuseFirst(Nodes nodes, Map<Instr, Keeping> markings) {
        List<PureLoop> pure = new ArrayList<>();
        for (Loops.Loop loop : nodes.context().loops(nodes.graph()).all()) {
            if (pure.size() < Dependence.limit(nodes)
                    && PureLoop.of(nodes, loop) instanceof PureLoop found
                    && found.waysOut().stream()
                            .flatMap(way -> nodes.graph().block(way.to()).instrs().stream())
                            .noneMatch(markings::containsKey)) {
                pure.add(found);
            }
        }
        if (pure.isEmpty()) {
            return null;
        }
        NodePlaces places = new NodePlaces(nodes);
        List<Operand> inputs = new ArrayList<>();
        pure.forEach(loop -> inputs.addAll(loop.inputs()));
        Origins origins = new Origins(nodes, places, inputs);
        List<Repeats.Work> works = new ArrayList<>();
        for (PureLoop loop : pure) {
            int entry = nodes.exit(loop.ahead());
            works.add(
                    new Repeats.Work(List.of(entry), loop.dependence(origins.at(entry, loop.inputs()), nodes, places)));
        }
        Repeats repeats = new Repeats(nodes, places, works);
        for (int w = 0; w < works.size(); w++) {
            PureLoop loop = pure.get(w);
            if (repeats.pays(w)
                    && Collections.disjoint(works.get(w).dependence().operands(), loop.assigned())) {
                Names names = new Names(nodes.graph());
                Map<PureLoop.WayOut, Keeping> kept = keepings(nodes, loop, repeats, w, names);
                if (!kept.isEmpty() && kept.size() <= MOST_WAYS_OUT) {
                    kept.values().forEach(keeping -> markings.put(keeping.marking(), keeping));
                    Watch watch = new Watch(
                            repeats.doubts(w), nodes.context().semantics().dialect(), names);
                    Sources sources = origins.at(nodes.exit(loop.ahead()), loop.inputs());
                    return rewrite(nodes, loop, kept, repeats.clearings(w), watch, sources);
                }
            }
        }
        return null;
    }

    /** For the ways out after which the loop may come again. After a run that leaves by any other, nothing is kept. */
    private static Map<PureLoop.WayOut, Keeping> keepings(
            Nodes nodes, PureLoop loop, Repeats repeats, int work, Names names) {
        Map<PureLoop.WayOut, Keeping> kept = new LinkedHashMap<>();
        for (PureLoop.WayOut way : loop.waysOut()) {
            int beyond = nodes.entry(way.to());
            List<Type> results = nodes.types(beyond, List.copyOf(way.results()));
            if (repeats.isWantedBefore(beyond, work)
                    && Keeping.of(results, nodes.context().semantics().dialect(), names) instanceof Keeping keeping) {
                kept.put(way, keeping);
            }
        }
        return kept;
    }

    /** The loop too hands its results on through the holders, so that beyond it they have one origin. */
    private static Graph rewrite(
            Nodes nodes,
            PureLoop loop,
            Map<PureLoop.WayOut, Keeping> kept,
            List<Integer> clearings,
            Watch watch,
            Sources sources) {
        List<Block> blocks = new ArrayList<>(nodes.graph().blocks());
        Splicer splicer = new Splicer(nodes);
        int entering = add(blocks, new Block(watch.remembering(sources), new Exit.Jump(loop.header())));
        blocks.set(loop.ahead(), blocks.get(loop.ahead()).with(new Exit.Jump(entering)));
        kept.forEach((way, keeping) -> {
            List<Instr> saving = new ArrayList<>();
            List<Instr> restoring = new ArrayList<>();
            for (int r = 0; r < way.results().size(); r++) {
                saving.add(Instr.copy(keeping.holders().get(r), way.results().get(r), Site.NONE));
                restoring.add(Instr.copy(way.results().get(r), keeping.holders().get(r), Site.NONE));
            }
            saving.add(keeping.marking());
            int restore = add(blocks, new Block(restoring, new Exit.Jump(way.to())));
            int save = add(blocks, new Block(saving, new Exit.Jump(restore)));
            blocks.set(way.from(), blocks.get(way.from()).mapTargets(to -> to == way.to() ? save : to));
            Block ahead = blocks.get(loop.ahead());
            int otherwise = add(blocks, new Block(List.of(), ahead.exit()));
            blocks.set(loop.ahead(), ahead.with(new Exit.Branch(keeping.mark(), restore, otherwise, Site.NONE)));
            splicer.append(clearings, keeping.clearing());
        });
        splicer.append(clearings, watch.clearing());
        watch.insertTests(List.copyOf(kept.values()), splicer);
        splicer.apply(blocks);
        Site test = nodes.graph().block(loop.waysOut().getFirst().from()).exit().site();
        nodes.context()
                .remark(
                        Remark.Kind.REPLACED,
                        Remark.Subject.LOOP,
                        test,
                        "the loop runs again only after a change to what it reads");
        return nodes.graph().with(blocks);
    }

    private static int add(List<Block> blocks, Block block) {
        blocks.add(block);
        return blocks.size() - 1;
    }
}
