package dev.frugal.valueflow;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Graph;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Equation system 11.1 of the 1991 paper, and the delay of its insertions, both on the value flow graph. */
final class Equations {
    private final ValueFlowGraph flow;
    private final Graph graph;
    private final Deque<FlowNode> work = new ArrayDeque<>();

    Equations(ValueFlowGraph flow) {
        this.flow = flow;
        graph = flow.graph;
    }

    /** The greatest solution for AVIN, PPIN and PPOUT. */
    void solveBusy() {
        for (FlowNode node : flow.nodes) {
            node.avIn = true;
            node.ppIn = node.antLoc || node.insertable;
            node.ppOut = node.insertable;
        }
        iterate(node -> {
            boolean avIn = node.avIn && avIn(node);
            boolean ppOut = node.ppOut && ppOut(node);
            boolean ppIn = avIn && (node.antLoc || (ppOut && (node.total || flow.barriers.isClear(node.block))));
            if (avIn != node.avIn || ppOut != node.ppOut || ppIn != node.ppIn) {
                node.avIn = avIn;
                node.ppOut = ppOut;
                node.ppIn = ppIn;
                revisit(node.successors);
                revisit(node.users);
                for (FlowNode source : node.predecessors) {
                    revisit(source);
                }
            }
        });
    }

    private static boolean avIn(FlowNode node) {
        if (node.isGiven()) {
            return true;
        }
        for (FlowNode source : node.predecessors) {
            if (source == null || !source.avOut()) {
                return false;
            }
        }
        return node.predecessors.length > 0;
    }

    private boolean ppOut(FlowNode node) {
        int[] targets = graph.successors(node.block);
        if (!node.insertable || targets.length == 0) {
            return false;
        }
        for (FlowNode operand : node.operands) {
            if (!operand.avOut()) {
                return false;
            }
        }
        for (int target : targets) {
            boolean placeable = false;
            for (FlowNode next : node.successors) {
                placeable |= next.block == target && next.ppIn && costsNoMore(node, next) && failsAlike(node, next);
            }
            if (!placeable) {
                return false;
            }
        }
        return true;
    }

    /**
     * With laws, {@code q + i} is in the class of {@code q} on an edge where i is 0. That the sum is anticipated is no reason
     * to compute a {@code q} that may fail: only the same failure, next on every path, is.
     */
    private static boolean failsAlike(FlowNode node, FlowNode next) {
        return node.total
                || (!next.total
                        && requireNonNull(node.expression)
                                .op()
                                .generic()
                                .equals(requireNonNull(next.expression).op().generic()));
    }

    /** With laws, one class can be a sum on one path and a product on another. The product must not replace the sum. */
    private static boolean costsNoMore(FlowNode node, FlowNode next) {
        return requireNonNull(node.expression)
                        .op()
                        .equals(requireNonNull(next.expression).op())
                || node.cost <= next.cost;
    }

    /**
     * The greatest solution for the delay, as in lazy code motion. An insertion stops where a join would turn it into
     * two, and, as in thrifty code motion, where the join would cost it a cheaper form.
     */
    void solveDelay() {
        flow.nodes.forEach(node -> node.delayIn = node.ppIn && !node.isGiven());
        for (boolean changed = true; changed; ) {
            propagateDelay();
            changed = false;
            for (FlowNode node : flow.nodes) {
                if (isDelayedPastExit(node)
                        && graph.isJoin(node.successors.getFirst().block)
                        && (node.successors.stream()
                                                .filter(next -> next.delayIn)
                                                .count()
                                        > 1
                                || node.reductionAtExit() != null)) {
                    node.pinned = true;
                    changed = true;
                }
            }
        }
    }

    static boolean isDelayedPastExit(FlowNode node) {
        if (node.pinned || !node.isPendingOut()) {
            return false;
        }
        for (FlowNode next : node.successors) {
            if (next.delayIn) {
                return true;
            }
        }
        return false;
    }

    private void propagateDelay() {
        iterate(node -> {
            if (node.delayIn && !delayIn(node)) {
                node.delayIn = false;
                revisit(node.successors);
            }
        });
    }

    private boolean delayIn(FlowNode node) {
        for (FlowNode each : node.predecessors) {
            FlowNode source = requireNonNull(each);
            if ((source.pinned || !source.isPendingOut()) && !isFreeStart(source, node)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether a loop's first iteration gets the value for nothing, as with {@code i + 1} where i starts at 0. Using
     * that would save one operation, and cost a further variable that every iteration must carry.
     */
    private boolean isFreeStart(FlowNode source, FlowNode node) {
        return source.block < node.block && graph.isCycleHead(node.block) && node.freeFrom.contains(source);
    }

    private void iterate(Consumer<FlowNode> update) {
        revisit(flow.nodes);
        while (!work.isEmpty()) {
            FlowNode node = work.pollLast();
            node.queued = false;
            update.accept(node);
        }
    }

    private void revisit(List<FlowNode> nodes) {
        for (int n = 0; n < nodes.size(); n++) {
            revisit(nodes.get(n));
        }
    }

    private void revisit(@Nullable FlowNode node) {
        if (node != null && !node.queued) {
            node.queued = true;
            work.add(node);
        }
    }
}
