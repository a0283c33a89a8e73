package dev.frugal.lab;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.analysis.Semantics;
import dev.frugal.catalog.Catalog;
import dev.frugal.cost.Nodes;
import dev.frugal.dataflow.BitTable;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.text.IrParser;
import dev.frugal.text.IrPrinter;
import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Parses, optimizes and prints graphs of the toy dialect. */
public final class Lab {
    public static final Semantics SEMANTICS = Semantics.withoutCalls(Toy.DIALECT);

    private static final Catalog CATALOG = Catalog.load();

    private Lab() {}

    /**
     * A function of the given blocks. A semicolon ends a line, and {@code either A B} is a nondeterministic branch.
     */
    public static Graph graph(String params, String blocks) {
        String text =
                blocks.replace(';', '\n').replaceAll("either (\\w+) (\\w+)", "%c = choose[$1.$2]\nbranch %c, $1, $2");
        return IrParser.parse(
                        new SourceText("test.fir", "fir 1 toy\nfunction test(" + params + ") {\n" + text + "\n}"),
                        List.of(Toy.DIALECT))
                .functions()
                .getFirst();
    }

    public static Graph optimize(String passes, Graph graph) {
        return CATALOG.pipeline(passes).run(graph, SEMANTICS);
    }

    /** The same for a host that keeps tables, and has seen nine evaluations in ten repeat. */
    public static Graph optimizeWithTables(String passes, Graph graph, boolean watchesObjects) {
        Semantics.Library host = new Semantics.Library() {
            @Override
            public Graph body(String function, String caller) {
                return null;
            }

            @Override
            public boolean keepsTables() {
                return true;
            }

            @Override
            public boolean watchesObjects() {
                return watchesObjects;
            }

            @Override
            public int repeats(Graph evaluated) {
                return 90;
            }
        };
        return CATALOG.pipeline(passes).run(graph, Semantics.over(host, Toy.DIALECT));
    }

    /** The one operation of a sort that a graph has. */
    public static <T extends Op> T only(Class<T> sort, Graph graph) {
        List<T> found = graph.instrs()
                .map(Instr::op)
                .filter(sort::isInstance)
                .map(sort::cast)
                .toList();
        assertThat(found).hasSize(1);
        return found.getFirst();
    }

    /** A line for each block, in the notation of {@link #graph}. */
    public static String print(Graph graph) {
        IrPrinter printer = new IrPrinter(Toy.DIALECT, false);
        return IntStream.range(0, graph.blockCount())
                .mapToObj(b -> "b" + b + ": " + String.join("; ", printer.lines(graph.block(b))) + "\n")
                .collect(joining())
                .replaceAll("(\\S+) = choose\\S+ branch \\1, (\\w+), (\\w+)", "either $2 $3");
    }

    /** The graph's nodes, as a pass sees them. */
    public static Nodes nodes(Graph graph) {
        List<Nodes> found = new ArrayList<>();
        Catalog catalog = Catalog.load();
        catalog.add(pass("inspect", (input, context) -> {
            found.add(new Nodes(input, context));
            return input;
        }));
        catalog.pipeline("inspect").run(graph, SEMANTICS);
        return found.getFirst();
    }

    public static Pass pass(String name, BiFunction<Graph, PassContext, Graph> body) {
        return new Pass() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public String description() {
                return name;
            }

            @Override
            public Graph run(Graph graph, PassContext context) {
                return body.apply(graph, context);
            }
        };
    }

    /** The entry node of each of a paper's nodes, where the exit of a paper's node n is marked {@code !n:1}. */
    public static SortedMap<Integer, Integer> paperNodes(Nodes nodes) {
        SortedMap<Integer, Integer> entries = new TreeMap<>();
        for (int b = 0; b < nodes.graph().blockCount(); b++) {
            entries.put(nodes.graph().block(b).exit().site().line(), nodes.entry(b));
        }
        entries.remove(0);
        return entries;
    }

    /**
     * The paper's nodes at whose entry a predicate holds for the first term. A block's exit is a node here and not in
     * the papers, so where one statement leads straight to the next, that exit counts as the next one's entry.
     */
    public static List<Integer> where(Nodes nodes, BitTable predicate) {
        return paperNodes(nodes).entrySet().stream()
                .filter(node -> {
                    int[] before = nodes.predecessors(node.getValue());
                    boolean chained =
                            before.length == 1 && nodes.successors(before[0]).length == 1 && nodes.index(before[0]) > 0;
                    return predicate.get(node.getValue(), 0) || (chained && predicate.get(before[0], 0));
                })
                .map(Map.Entry::getKey)
                .toList();
    }
}
