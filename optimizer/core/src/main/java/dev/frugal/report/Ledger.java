package dev.frugal.report;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.analysis.MarkovChain;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Site;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The work that one run of a graph is expected to do for each place in the source. Copies and guards are left out. */
final class Ledger {
    private final Map<Site, Double> work = new HashMap<>();
    private final Map<Site, Double> runs = new HashMap<>();
    private final Map<Site, Double> loopWork = new HashMap<>();
    private final Set<Site> inLoops = new HashSet<>();

    Ledger(Graph graph, Semantics semantics, Map<Site, Double> odds) {
        Types types = new Types(graph, new Liveness(graph), semantics);
        Loops loops = new Loops(graph);
        double[] frequencies = new MarkovChain(graph, odds).frequencies();
        double[] byBlock = new double[graph.blockCount()];
        for (int b = 0; b < byBlock.length; b++) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                Instr instr = graph.block(b).instrs().get(i);
                if (!instr.isCopy() && !(instr.op() instanceof Guard)) {
                    Site site = instr.site().origin();
                    byBlock[b] += frequencies[b] * types.of(b, i).cost();
                    work.merge(site, frequencies[b] * types.of(b, i).cost(), Double::sum);
                    runs.merge(site, frequencies[b], Double::sum);
                    if (loops.depth(b) > 0) {
                        inLoops.add(site);
                    }
                }
            }
        }
        for (Loops.Loop loop : loops.all()) {
            double total = loop.body().stream().mapToDouble(b -> byBlock[b]).sum();
            loop.body().stream()
                    .filter(b -> loops.around(b) == loop)
                    .mapToObj(b -> graph.block(b).exit().site())
                    .distinct()
                    .forEach(test -> loopWork.merge(test, total, Double::sum));
        }
    }

    /** The work of the operations at a site, or else that of the whole loop which has a test there. */
    double work(Site site, boolean ofLoop) {
        return (ofLoop ? loopWork : work).getOrDefault(site, 0.0);
    }

    double runs(Site site) {
        return runs.getOrDefault(site, 0.0);
    }

    boolean isInLoop(Site site) {
        return inLoops.contains(site);
    }
}
