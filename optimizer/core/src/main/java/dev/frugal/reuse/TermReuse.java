package dev.frugal.reuse;

import static java.util.Objects.requireNonNull;

import dev.frugal.cost.Nodes;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Block;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.motion.NodePlaces;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import dev.frugal.tidy.Cleanup;
import dev.frugal.tidy.EdgeSplitting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Leaves a costly term where it is, keeps its result, and computes it again only if something that it depends on may
 * have changed. Nothing moves, so this needs no down-safety, and failures keep their order.
 */
public final class TermReuse implements Pass {
    /** What makes two instructions the same work. */
    private record Expression(Op op, List<Origin> inputs) {}

    @Override
    public String name() {
        return "reuse";
    }

    @Override
    public String description() {
        return "keeps a costly result, and tests at run time whether it has to be computed again";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of("min", "24");
    }

    @Override
    public Graph run(Graph input, PassContext context) {
        Graph graph = EdgeSplitting.split(input);
        Nodes nodes = new Nodes(graph, context);
        List<Integer> costly = costlyTerms(nodes, context.number("min"));
        if (costly.isEmpty()) {
            return input;
        }
        NodePlaces places = new NodePlaces(nodes);
        Map<Integer, Sources> sources = sourcesOf(costly, nodes, places);
        List<Repeats.Work> works = group(sources, nodes);
        Repeats repeats = new Repeats(nodes, places, works);
        Dialect dialect = context.semantics().dialect();
        Names names = new Names(graph);
        Splicer splicer = new Splicer(nodes);
        for (int w = 0; w < works.size(); w++) {
            List<Integer> occurrences = works.get(w).nodes();
            Type result =
                    occurrences.stream().map(n -> nodes.meaning(n).result()).reduce(Type.NONE, Type::join);
            if (repeats.pays(w) && Keeping.of(List.of(result), dialect, names) instanceof Keeping keeping) {
                Watch watch = new Watch(repeats.doubts(w), dialect, names);
                splicer.append(repeats.clearings(w), keeping.clearing());
                splicer.append(repeats.clearings(w), watch.clearing());
                watch.insertTests(List.of(keeping), splicer);
                for (int n : occurrences) {
                    List<Instr> marking = new ArrayList<>();
                    if (repeats.isWantedAfter(n, w)) {
                        marking.addAll(watch.remembering(requireNonNull(sources.get(n))));
                        marking.add(keeping.marking());
                    }
                    rewrite(nodes, n, keeping, repeats.isTested(n, w), marking, splicer);
                    // The executor can make again what reads no memory, and so keeps that softly at any size.
                    if (!marking.isEmpty()
                            && (nodes.meaning(n).effects().reads() & ~(Effects.CODE | Attempt.FAILURES)) != 0) {
                        keeping.limitAfter(n, splicer, names);
                    }
                }
            }
        }
        List<Block> blocks = new ArrayList<>(graph.blocks());
        splicer.apply(blocks);
        return blocks.equals(graph.blocks()) ? input : Cleanup.bypassEmptyBlocks(graph.with(blocks));
    }

    /** The costliest come first, in case there are more than can be followed. */
    private static List<Integer> costlyTerms(Nodes nodes, int least) {
        return IntStream.range(0, nodes.size())
                .filter(n -> nodes.instr(n) instanceof Instr instr
                        && instr.dest() != null
                        && !Dependence.passesOn(instr)
                        && nodes.meaning(n).effects().isTerm()
                        && nodes.meaning(n).cost() >= least)
                .boxed()
                .sorted(Comparator.comparingInt(n -> -nodes.meaning(n).cost()))
                .toList();
    }

    /** Each term's own reading is among those of its sources. */
    private static Map<Integer, Sources> sourcesOf(List<Integer> terms, Nodes nodes, NodePlaces places) {
        List<Operand> operands = new ArrayList<>();
        terms.forEach(n -> operands.addAll(requireNonNull(nodes.instr(n)).args()));
        Origins origins = new Origins(nodes, places, operands);
        Map<Integer, Sources> found = new LinkedHashMap<>();
        for (int n : terms) {
            Instr instr = requireNonNull(nodes.instr(n));
            Sources sources = origins.at(n, instr.args());
            sources.readings().add(Reading.of(instr, n, nodes, places).watching(sources.origins()::get));
            found.put(n, sources);
        }
        return found;
    }

    private static List<Repeats.Work> group(Map<Integer, Sources> terms, Nodes nodes) {
        Map<Expression, Repeats.Work> works = new LinkedHashMap<>();
        terms.forEach((n, sources) -> {
            Repeats.Work work = works.computeIfAbsent(
                    new Expression(requireNonNull(nodes.instr(n)).op().generic(), sources.origins()),
                    _ -> new Repeats.Work(
                            new ArrayList<>(), new Dependence(sources.leaves(), new LinkedHashSet<>(), true)));
            work.nodes().add(n);
            work.dependence().readings().addAll(sources.readings());
        });
        return works.values().stream().limit(Dependence.limit(nodes)).toList();
    }

    private static void rewrite(
            Nodes nodes, int node, Keeping keeping, boolean tests, List<Instr> marking, Splicer splicer) {
        if (!tests && marking.isEmpty()) {
            return;
        }
        Instr instr = requireNonNull(nodes.instr(node));
        Var holder = keeping.holders().getFirst();
        List<Instr> computation = new ArrayList<>(List.of(instr.withDest(holder)));
        computation.addAll(marking);
        splicer.insertBefore(node, new Splicer.Piece(tests ? keeping.mark() : null, false, computation));
        splicer.replace(node, Instr.copy(requireNonNull(instr.dest()), holder, instr.site()));
        if (tests) {
            nodes.context()
                    .remark(Remark.Kind.REPLACED, instr, "is computed again only after a change to what it reads");
        }
    }
}
