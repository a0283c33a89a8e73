package dev.frugal.analysis;

import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** A graph taken for a Markov chain. Each copy of a branch has the odds of its original, so rotating or peeling a loop changes nothing. */
public final class MarkovChain {
    /** The odds of the edge that stays in a loop against one that leaves it, and of a kept result being good. */
    private static final double LIKELY = 0.9;

    /** The odds of coming round again that stand in for a loop without an exit. */
    private static final double ENDLESS = 0.9999;

    /** The key under which an equation has its constant. */
    private static final int CONSTANT = -1;

    private final Graph graph;
    private final double[] oddsOfFirst;
    private final double[] again;

    /** {@code odds} has those of the branches that were met in earlier versions of the graph, and gets the new ones. */
    public MarkovChain(Graph graph, Map<Site, Double> odds) {
        this.graph = graph;
        Loops loops = new Loops(graph);
        oddsOfFirst = new double[graph.blockCount()];
        again = new double[graph.blockCount()];
        for (int b = graph.blockCount() - 1; b >= 0; b--) {
            oddsOfFirst[b] = graph.block(b).exit() instanceof Exit.Branch branch
                    ? testsForFailure(graph, b, branch) ? 0 : oddsOfTrue(loops, b, branch, odds)
                    : 1;
        }
    }

    /** Errors are taken not to happen, so that dropping a handler changes no odds. */
    private static boolean testsForFailure(Graph graph, int block, Exit.Branch branch) {
        List<Instr> own = graph.block(block).instrs();
        List<Instr> next = graph.block(branch.ifTrue()).instrs();
        return !branch.site().isKnown()
                && ((!own.isEmpty() && own.getLast().op() == Handling.FAILED)
                        || next.stream().anyMatch(instr -> instr.op() == Handling.CAUGHT));
    }

    private static double oddsOfTrue(Loops loops, int block, Exit.Branch branch, Map<Site, Double> odds) {
        Loops.Loop loop = loops.around(block);
        boolean trueStays = loop != null && loop.contains(branch.ifTrue());
        boolean falseStays = loop != null && loop.contains(branch.ifFalse());
        double even = branch.site().isKnown() ? 0.5 : LIKELY;
        double own = trueStays == falseStays ? even : trueStays ? LIKELY : 1 - LIKELY;
        return branch.site().isKnown() ? odds.computeIfAbsent(branch.site(), _ -> own) : own;
    }

    private double odds(int block, int edge) {
        return edge == 0 ? oddsOfFirst[block] : 1 - oddsOfFirst[block];
    }

    /**
     * Solves {@code E(b) = cost(b) + sum of odds * E(successor)} from the last block to the first. Each block's equation is
     * reduced to the heads of the cycles around it.
     */
    public double expected(IntToDoubleFunction cost) {
        Map<Integer, Map<Integer, Double>> solved = new HashMap<>();
        for (int b = graph.blockCount() - 1; b >= 0; b--) {
            NavigableMap<Integer, Double> equation = new TreeMap<>(Map.of(CONSTANT, cost.applyAsDouble(b)));
            int[] next = graph.successors(b);
            for (int edge = 0; edge < next.length; edge++) {
                equation.merge(next[edge], odds(b, edge), Double::sum);
            }
            while (equation.lastKey() > b) {
                Map.Entry<Integer, Double> later = equation.pollLastEntry();
                solved.getOrDefault(later.getKey(), Map.of())
                        .forEach((key, weight) -> equation.merge(key, weight * later.getValue(), Double::sum));
            }
            double returning = Math.min(equation.getOrDefault(b, 0.0), ENDLESS);
            again[b] = returning;
            equation.remove(b);
            equation.replaceAll((_, weight) -> weight / (1 - returning));
            solved.put(b, equation);
        }
        return solved.getOrDefault(0, Map.of()).getOrDefault(CONSTANT, 0.0);
    }

    /** How often each block is expected to run. It is too low behind a second entry to a cycle. */
    public double[] frequencies() {
        expected(_ -> 0);
        double[] runs = new double[graph.blockCount()];
        runs[0] = 1;
        for (int b = 0; b < runs.length; b++) {
            runs[b] /= 1 - again[b];
            int[] next = graph.successors(b);
            for (int edge = 0; edge < next.length; edge++) {
                runs[next[edge]] += next[edge] > b ? runs[b] * odds(b, edge) : 0;
            }
        }
        return runs;
    }
}
