package dev.frugal.valueflow;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import dev.frugal.partition.Value;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Places the computations (1991, section 11.2). It works back from the original computations that can go, so a value
 * is inserted, saved or carried over an edge only where one of them needs it.
 */
final class ValuePlacement {
    private static final int MOST_RETRIES = 8;

    private final ValueFlowGraph flow;
    private final PassContext context;
    private final Graph graph;
    private final Names names;
    private final Map<Value, Var> temporaries = new HashMap<>();
    private final Map<ValueFlowGraph.Use, FlowNode.Reduction> reduced = new HashMap<>();
    private final Set<ValueFlowGraph.Use> replaced = new HashSet<>();
    private final Deque<FlowNode> work = new ArrayDeque<>();

    ValuePlacement(ValueFlowGraph flow, PassContext context) {
        this.flow = flow;
        this.context = context;
        graph = flow.graph;
        names = new Names(graph);
    }

    Graph place() {
        Equations equations = new Equations(flow);
        equations.solveBusy();
        boolean settled = false;
        for (int attempt = 0; !settled; attempt++) {
            equations.solveDelay();
            markNeeds();
            settled = true;
            // What must be inserted here anyway, for another successor or as an operand, is not delayed as well.
            for (FlowNode node : flow.nodes) {
                if (node.neededOut && Equations.isDelayedPastExit(node) && attempt < MOST_RETRIES) {
                    node.pinned = true;
                    settled = false;
                }
            }
        }
        boolean hasTwins = IntStream.range(0, graph.blockCount())
                .anyMatch(b -> !flow.values.twins(b).isEmpty());
        return replaced.isEmpty() && reduced.isEmpty() && !hasTwins ? graph : rewrite();
    }

    /** Whether a barrier has gone, and another that stayed or was inserted is a repeat that might move without it. */
    boolean mayHaveUnblocked() {
        long gone = replaced.stream().filter(ValueFlowGraph.Use::isBarrier).count();
        if (gone == 0) {
            return false;
        }
        Set<FlowNode> repeats = flow.partiallyAvailable();
        repeats.removeIf(node -> !node.isOverEntryValues());
        return flow.uses.stream()
                        .anyMatch(use -> use.isBarrier() && !replaced.contains(use) && repeats.contains(use.node()))
                || (gone > 1
                        && repeats.stream().anyMatch(node -> node.neededOut && node.isPendingOut() && !node.total));
    }

    private void markNeeds() {
        replaced.clear();
        reduced.clear();
        for (FlowNode node : flow.nodes) {
            node.neededIn = false;
            node.neededOut = false;
        }
        for (ValueFlowGraph.Use use : flow.uses) {
            FlowNode node = use.node();
            Predicate<FlowNode> inHand =
                    other -> other.isReadyIn() || (other.isDefined() && other.definedAt < use.index());
            FlowNode.Reduction reduction = node.cheapestReduction(Math.min(use.cost(), node.cost), inHand);
            if (inHand.test(node)) {
                replaced.add(use);
                need(node);
            } else if (reduction != null) {
                reduced.put(use, reduction);
                need(reduction.left());
                need(reduction.right());
            }
        }
        while (!work.isEmpty()) {
            FlowNode node = work.pop();
            if (node.isPendingOut()) {
                inputs(node).forEach(this::need);
            } else if (node.isReadyIn()) {
                node.neededIn = true;
                for (int p = 0; p < node.predecessors.length && !node.isGiven(); p++) {
                    need(requireNonNull(node.predecessors[p]));
                }
            }
        }
    }

    private void need(FlowNode node) {
        if (!node.neededOut) {
            node.neededOut = true;
            work.push(node);
        }
    }

    private static List<FlowNode> inputs(FlowNode node) {
        FlowNode.Reduction reduction = node.reductionAtExit();
        return reduction == null ? node.operands : List.of(reduction.left(), reduction.right());
    }

    private Operand operand(FlowNode node) {
        return node.value.constant() != null ? new Const(node.value.constant()) : temporary(node);
    }

    private Var temporary(FlowNode node) {
        return temporaries.computeIfAbsent(node.value, _ -> names.temporary());
    }

    private Graph rewrite() {
        List<List<FlowNode>> needed = new ArrayList<>();
        List<List<Instr>> code = new ArrayList<>();
        for (Block block : graph.blocks()) {
            needed.add(new ArrayList<>());
            code.add(new ArrayList<>(block.instrs()));
        }
        flow.nodes.stream()
                .filter(node -> node.neededOut && node.value.constant() == null)
                .forEach(node -> needed.get(node.block).add(node));
        flow.uses.forEach(use -> replace(use, code.get(use.node().block)));
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            List<Instr> instrs = withSaves(code.get(b), needed.get(b));
            // With this copy, the updates of the second variable are dead.
            flow.values.twins(b).forEach((twin, first) -> instrs.addFirst(Instr.copy(twin, first, Site.NONE)));
            Set<FlowNode> inserted = new HashSet<>();
            needed.get(b).forEach(node -> insert(node, instrs, inserted));
            if (graph.block(b).exit() instanceof Exit.Jump jump) {
                carry(b, jump.target(), needed.get(jump.target()), instrs);
            }
            blocks.add(graph.block(b).with(instrs));
        }
        return graph.with(blocks);
    }

    private void replace(ValueFlowGraph.Use use, List<Instr> code) {
        Instr instr = code.get(use.index());
        FlowNode.Reduction reduction = reduced.get(use);
        if (replaced.contains(use)) {
            code.set(use.index(), Instr.copy(requireNonNull(instr.dest()), operand(use.node()), instr.site()));
            context.remark(
                    Remark.Kind.REPLACED,
                    instr,
                    use.node().value.constant() != null
                            ? "is folded to a constant"
                            : "reuses an equal value that was computed earlier");
        } else if (reduction != null) {
            code.set(
                    use.index(),
                    new Instr(
                            instr.dest(),
                            reduction.op(),
                            List.of(operand(reduction.left()), operand(reduction.right())),
                            instr.site(),
                            instr.seen()));
            context.remark(
                    Remark.Kind.REPLACED,
                    instr,
                    "is computed from an earlier product, by " + reduction.op().mnemonic());
        }
    }

    /** The block's code, with each needed value copied to its temporary where a variable first holds it. */
    private List<Instr> withSaves(List<Instr> code, List<FlowNode> needed) {
        List<Instr> result = new ArrayList<>();
        Map<Integer, FlowNode> savedAfter = new HashMap<>();
        for (FlowNode node : needed) {
            if (node.holder != null) {
                result.add(Instr.copy(temporary(node), node.holder, Site.NONE));
            } else if (!node.neededIn && node.isDefined()) {
                savedAfter.put(node.definedAt, node);
            }
        }
        for (int i = 0; i < code.size(); i++) {
            result.add(code.get(i));
            FlowNode saved = savedAfter.get(i);
            if (saved != null) {
                result.add(
                        Instr.copy(temporary(saved), requireNonNull(code.get(i).dest()), Site.NONE));
            }
        }
        return result;
    }

    private void insert(FlowNode node, List<Instr> code, Set<FlowNode> inserted) {
        if (!node.isPendingOut() || !inserted.add(node)) {
            return;
        }
        List<FlowNode> inputs = inputs(node);
        inputs.forEach(input -> insert(input, code, inserted));
        FlowNode.Reduction reduction = node.reductionAtExit();
        Instr origin = requireNonNull(node.origin);
        Site site = node.total
                ? origin.site()
                : requireNonNull(flow.barriers.afterExit(node.block)).site();
        Op op = reduction != null
                ? reduction.op()
                : requireNonNull(node.expression).op();
        code.add(new Instr(
                temporary(node), op, inputs.stream().map(this::operand).toList(), site, origin.seen()));
        context.remark(
                Remark.Kind.INSERTED,
                origin,
                reduction != null ? "is kept up to date by " + op.mnemonic() : "is computed earlier");
    }

    /** The paper's trivial redefinitions: a parallel copy from the classes before a join to those after it. */
    private void carry(int from, int to, List<FlowNode> needed, List<Instr> code) {
        int edge = Arrays.binarySearch(graph.predecessors(to), from);
        Map<Var, Operand> moves = new LinkedHashMap<>();
        for (FlowNode node : needed) {
            if (node.neededIn && !node.isGiven() && requireNonNull(node.predecessors[edge]).value != node.value) {
                moves.put(temporary(node), operand(requireNonNull(node.predecessors[edge])));
            }
        }
        for (Map.Entry<Var, Operand> move : moves.entrySet()) {
            if (move.getValue() instanceof Var source && moves.containsKey(source)) {
                Var spare = names.temporary();
                code.add(Instr.copy(spare, source, Site.NONE));
                move.setValue(spare);
            }
        }
        moves.forEach((dest, source) -> code.add(Instr.copy(dest, source, Site.NONE)));
    }
}
