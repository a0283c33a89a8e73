package dev.frugal.valueflow;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Barriers;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Ring;
import dev.frugal.partition.Evaluator.Expression;
import dev.frugal.partition.PartitionDag;
import dev.frugal.partition.Value;
import dev.frugal.partition.ValueAnalysis;
import dev.frugal.pass.PassContext;
import dev.frugal.strength.Distribution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The value flow graph of Steffen, Knoop and Rüthing (1991, definition 5.7), over the relevant classes.
 *
 * <p>The paper leaves the closure of relevant terms to a report. Here every computed class is relevant in its block,
 * and relevance spreads backwards along the substitution until a variable holds the value or the value does not exist
 * yet. That covers both the terms that are anticipated and the question whether a term is available. The operands of
 * a relevant term are relevant, and with laws so are the parts of its distributed forms. A term may grow by one trip
 * around a loop. The search goes breadth first, and stops at a number of nodes linear in the size of the function.
 */
final class ValueFlowGraph {
    private static final int BASE_BUDGET = 4_000;
    private static final int BUDGET_PER_INSTRUCTION = 5;
    private static final int LARGEST_BUDGET = 150_000;
    private static final int LAST_GENERATION = 1;
    private static final int NEARBY_PRODUCTS = 4;

    /** An original computation that may be replaced. */
    record Use(FlowNode node, int index, int cost, boolean isBarrier) {}

    /** A class with one way to compute it, and the nearby products that it may be derived from. */
    private record Spelling(Value value, Expression expression, List<Value> nearby) {}

    /** What follows from a spelling, in whichever block it stands. */
    private record Forms(Semantics.Meaning meaning, List<Distribution.Split> splits) {}

    final Graph graph;
    final Barriers barriers;
    final List<FlowNode> nodes = new ArrayList<>();
    final List<Use> uses = new ArrayList<>();

    private final Semantics semantics;
    private final Types types;
    final ValueAnalysis values;
    private final List<Map<Value, FlowNode>> byBlock = new ArrayList<>();
    private final List<Map<Value, Integer>> definitions = new ArrayList<>();
    private final Deque<FlowNode> work = new ArrayDeque<>();
    private final Map<Spelling, Forms> forms = new HashMap<>();
    private int budget = Integer.MAX_VALUE;

    ValueFlowGraph(Graph graph, PassContext context, boolean laws, int least) {
        this.graph = graph;
        semantics = context.semantics();
        types = context.types(graph);
        values = new ValueAnalysis(graph, context, laws);
        barriers = new Barriers(graph, types);
        for (int b = 0; b < graph.blockCount(); b++) {
            byBlock.add(new HashMap<>());
            definitions.add(new HashMap<>());
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                if (graph.block(b).instrs().get(i).dest() != null) {
                    definitions.get(b).putIfAbsent(values.result(b, i), i);
                }
            }
        }
        Set<Value> wanted = wanted(least);
        for (int b = 0; b < graph.blockCount(); b++) {
            seed(b, wanted, least);
        }
        budget = nodes.size() + Math.min(LARGEST_BUDGET, BASE_BUDGET + BUDGET_PER_INSTRUCTION * graph.size());
        while (!work.isEmpty()) {
            FlowNode node = work.poll();
            node.queued = false;
            spread(node);
        }
    }

    boolean isComplete() {
        return nodes.size() < budget;
    }

    /** The nodes whose value some path brings to their block's entry. */
    Set<FlowNode> partiallyAvailable() {
        Set<FlowNode> reached = new HashSet<>();
        Deque<FlowNode> sources = new ArrayDeque<>();
        nodes.stream().filter(node -> node.isDefined() || node.isGiven()).forEach(sources::add);
        while (!sources.isEmpty()) {
            sources.pop().successors.stream().filter(reached::add).forEach(sources::push);
        }
        return reached;
    }

    /** The classes that cost enough to be moved, and the classes that those are built from. */
    private Set<Value> wanted(int least) {
        Set<Value> wanted = new HashSet<>();
        for (int b = graph.blockCount() - 1; b >= 0; b--) {
            for (int i = graph.block(b).instrs().size() - 1; i >= 0; i--) {
                Expression expression = values.expression(b, i);
                if (expression != null && (types.of(b, i).cost() >= least || wanted.contains(values.result(b, i)))) {
                    wanted.add(values.result(b, i));
                    wanted.addAll(expression.args());
                }
            }
        }
        return wanted;
    }

    private void seed(int b, Set<Value> wanted, int least) {
        List<Value> products = new ArrayList<>();
        for (int i = 0; i < graph.block(b).instrs().size(); i++) {
            Expression expression = values.expression(b, i);
            if (expression == null || !wanted.contains(values.result(b, i))) {
                continue;
            }
            FlowNode node = requireNonNull(node(b, values.result(b, i), 0));
            Semantics.Meaning meaning = types.of(b, i);
            if (node.definedAt == i) {
                spell(
                        node,
                        expression,
                        graph.block(b).instrs().get(i),
                        products.subList(Math.max(0, products.size() - NEARBY_PRODUCTS), products.size()));
                node.antLoc = node.isOverEntryValues() && (node.total || i <= barriers.first(b));
                if (expression.op().ring(meaning.args()) instanceof Ring ring
                        && expression.op().equals(ring.multiply())) {
                    products.add(node.value);
                }
            }
            if (meaning.cost() >= least) {
                uses.add(new Use(node, i, meaning.cost(), meaning.effects().isBarrier()));
            }
        }
    }

    private @Nullable FlowNode node(int block, Value value, int generation) {
        FlowNode node = byBlock.get(block).get(value);
        if (node == null && generation <= LAST_GENERATION && isComplete() && value.existsAtExit(block)) {
            node = new FlowNode(
                    block,
                    value,
                    graph.predecessors(block).length,
                    values.holderAtEntry(block, value),
                    definitions.get(block).getOrDefault(value, -1));
            node.generation = generation;
            byBlock.get(block).put(value, node);
            nodes.add(node);
            enqueue(node);
        } else if (node != null && generation < node.generation) {
            node.generation = generation;
            enqueue(node);
        }
        return node;
    }

    private void enqueue(FlowNode node) {
        if (!node.queued) {
            node.queued = true;
            work.add(node);
        }
    }

    private void spell(FlowNode node, Expression expression, Instr origin, List<Value> nearby) {
        Forms known = forms.computeIfAbsent(new Spelling(node.value, expression, List.copyOf(nearby)), this::formsOf);
        Semantics.Meaning meaning = known.meaning();
        node.expression = expression;
        node.origin = origin;
        node.cost = meaning.cost();
        node.total = meaning.effects().isTotal() && meaning.effects().isTerm();
        node.operands = new ArrayList<>(expression.args().size());
        node.overVariables = true;
        for (Value arg : expression.args()) {
            FlowNode operand = node(node.block, arg, node.generation);
            node.overVariables &= operand != null && operand.isGiven();
            if (operand != null) {
                node.operands.add(operand);
                operand.users.add(node);
            }
        }
        node.insertable = node.operands.size() == expression.args().size()
                && !node.operands.contains(node)
                && !(expression.op() instanceof Guard)
                && !meaning.isUnreachable()
                && (node.total || barriers.afterExit(node.block) != null)
                && (expression.reads() == 0 || values.atExit(node.block, expression) == node.value);
        node.reductions = known.splits().isEmpty()
                ? List.of()
                : new ArrayList<>(known.splits().size());
        for (Distribution.Split split : known.splits()) {
            FlowNode left = node(node.block, split.left(), LAST_GENERATION);
            FlowNode right = node(node.block, split.right(), LAST_GENERATION);
            if (left != null && right != null) {
                node.reductions.add(new FlowNode.Reduction(split.op(), left, right, split.cost()));
            }
        }
        enqueue(node);
    }

    private Forms formsOf(Spelling spelling) {
        Expression expression = spelling.expression();
        return new Forms(
                semantics.meaning(expression.op(), PartitionDag.typesOf(expression.args())),
                Distribution.splits(
                        values.dag(), expression.op(), expression.args(), spelling.value(), spelling.nearby()));
    }

    /** Links a node to the classes that flow into it, and hands its expression on to them. */
    private void spread(FlowNode node) {
        int[] blocks = graph.predecessors(node.block);
        for (int p = 0; p < blocks.length && !node.isGiven(); p++) {
            int from = blocks[p];
            Value earlier = values.translate(node.value, from, node.block);
            if (earlier == null) {
                continue;
            }
            Expression expression = translate(node.expression, from, node.block);
            int generation = node.generation + (from >= node.block && earlier != node.value ? 1 : 0);
            if (node.overVariables) {
                generation = 0;
            }
            FlowNode source = node(from, earlier, generation);
            if (source == null) {
                continue;
            }
            if (node.predecessors[p] == null) {
                node.predecessors[p] = source;
                source.successors.add(node);
            }
            if (expression != null
                    && (earlier.constant() != null || expression.args().contains(earlier))
                    && !node.freeFrom.contains(source)) {
                node.freeFrom =
                        Stream.concat(node.freeFrom.stream(), Stream.of(source)).toList();
            }
            if (expression != null && source.expression == null && !source.isGiven() && !source.isDefined()) {
                spell(
                        source,
                        expression,
                        requireNonNull(node.origin),
                        from >= node.block ? List.of(node.value) : List.of());
            }
        }
    }

    private @Nullable Expression translate(@Nullable Expression expression, int from, int to) {
        if (expression == null) {
            return null;
        }
        Value[] args = new Value[expression.args().size()];
        boolean same = true;
        for (int a = 0; a < args.length; a++) {
            args[a] = values.translate(expression.args().get(a), from, to);
            same &= args[a] == expression.args().get(a);
        }
        if (same) {
            return expression;
        }
        return Arrays.asList(args).contains(null)
                ? null
                : new Expression(expression.op(), List.of(args), expression.reads());
    }
}
