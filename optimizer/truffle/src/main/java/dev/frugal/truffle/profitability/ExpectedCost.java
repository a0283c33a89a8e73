package dev.frugal.truffle.profitability;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.MarkovChain;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Recall;
import dev.frugal.ir.Seek;
import dev.frugal.ir.Site;
import java.util.HashMap;
import java.util.Map;

/** Judges an optimized graph by the cost that one run of its {@link MarkovChain} is expected to have. */
public final class ExpectedCost {
    /** A smaller share of the cost is no gain. */
    private static final double LEAST_GAIN = 0.001;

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

    /** A callee's summary and its inlined body are not priced alike, so inlining always counts as a gain. So does a table, which judges itself. */
    public boolean fallsIn(Graph optimized) {
        return optimized
                        .instrs()
                        .anyMatch(instr -> instr.site().inlined() != null
                                || instr.op() instanceof Seek
                                || instr.op() instanceof Recall)
                || of(original) * (1 - LEAST_GAIN) > of(optimized);
    }

    /** The share of the cost that an optimized graph saves. */
    public double savingIn(Graph optimized) {
        double before = of(original);
        return before == 0 ? 0 : 1 - of(optimized) / before;
    }

    private double of(Graph graph) {
        Types types = new Types(graph, new Liveness(graph), semantics);
        return new MarkovChain(graph, odds).expected(block -> cost(graph, types, block));
    }

    private double cost(Graph graph, Types types, int block) {
        double sum = 0;
        for (int i = 0; i < graph.block(block).instrs().size(); i++) {
            int cost = types.of(block, i).cost();
            sum += cost >= leastCost ? cost : 0;
        }
        return sum;
    }
}
