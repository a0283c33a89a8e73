package dev.frugal.truffle.gain;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Judges an optimized graph by the cost that one run is expected to have. The graph is taken for a Markov chain. Each copy
 * of a branch has the odds of its original, so rotating or peeling a loop gains nothing by itself.
 */
public final class ExpectedCost {
    /** The odds of the edge that stays in a loop, against one that leaves it. */
    private static final double STAYS = 0.9;

    /** The odds of coming round again that stand in for a loop without an exit. */
    private static final double ENDLESS = 0.9999;

    /** A smaller share of the cost is no gain. */
    private static final double LEAST_GAIN = 0.001;

    /** The key under which an equation has its constant. */
    private static final int CONSTANT = -1;

    private final Graph original;
    private final Semantics semantics;
    private final int leastCost;
    private final Map<Site, Double> odds = new HashMap<>();

    /** Operations that cost less than {@code leastCost} are not counted. */
    public ExpectedCost(Graph original, Semantics semantics, int leastCost) {
        this.original = original;
        this.semantics = semantics;
        this.leastCost = leastCost;
    }

    /** A callee's summary and its inlined body are not priced alike, so inlining always counts as a gain. */
    public boolean fallsIn(Graph optimized) {
        return !optimized.inlined().isEmpty() || of(original) * (1 - LEAST_GAIN) > of(optimized);
    }

    /**
     * Solves {@code E(b) = cost(b) + sum of odds * E(successor)} from the last block to the first. Each block's equation is
     * reduced to the heads of the cycles around it.
     */
    private double of(Graph graph) {
        Types types = new Types(graph, new Liveness(graph), semantics);
        Loops loops = new Loops(graph);
        Map<Integer, Map<Integer, Double>> solved = new HashMap<>();
        for (int b = graph.blockCount() - 1; b >= 0; b--) {
            NavigableMap<Integer, Double> equation = new TreeMap<>(Map.of(CONSTANT, cost(graph, types, b)));
            int[] next = graph.successors(b);
            double first = graph.block(b).exit() instanceof Exit.Branch branch ? oddsOfTrue(loops, b, branch) : 1;
            for (int edge = 0; edge < next.length; edge++) {
                equation.merge(next[edge], edge == 0 ? first : 1 - first, Double::sum);
            }
            while (equation.lastKey() > b) {
                Map.Entry<Integer, Double> later = equation.pollLastEntry();
                solved.getOrDefault(later.getKey(), Map.of())
                        .forEach((key, weight) -> equation.merge(key, weight * later.getValue(), Double::sum));
            }
            double again = Math.min(equation.getOrDefault(b, 0.0), ENDLESS);
            equation.remove(b);
            equation.replaceAll((_, weight) -> weight / (1 - again));
            solved.put(b, equation);
        }
        return solved.getOrDefault(0, Map.of()).getOrDefault(CONSTANT, 0.0);
    }

    private double cost(Graph graph, Types types, int block) {
        double sum = 0;
        for (int i = 0; i < graph.block(block).instrs().size(); i++) {
            int cost = types.of(block, i).cost();
            sum += cost >= leastCost ? cost : 0;
        }
        return sum;
    }

    private double oddsOfTrue(Loops loops, int block, Exit.Branch branch) {
        Loops.Loop loop = loops.around(block);
        boolean trueStays = loop != null && loop.contains(branch.ifTrue());
        boolean falseStays = loop != null && loop.contains(branch.ifFalse());
        double own = trueStays == falseStays ? 0.5 : trueStays ? STAYS : 1 - STAYS;
        return branch.site().isKnown() ? odds.computeIfAbsent(branch.site(), _ -> own) : own;
    }
}
