package dev.frugal.truffle.profitability;

import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Seek;
import java.util.BitSet;

/**
 * Estimates what the passes could gain in a region, in a small fraction of their time and without loading any. It may err
 * either way: that costs time, and changes no result.
 */
public final class Profitability {
    private final Evidence evidence;
    private final Graph graph;
    private final Semantics semantics;
    private final int head;
    private final BitSet region;
    private final Step[][] steps;

    private Profitability(Evidence evidence, int head, Semantics semantics) {
        this.evidence = evidence;
        this.head = head;
        this.semantics = semantics;
        graph = evidence.graph();
        region = evidence.region(head);
        steps = new Step[graph.blockCount()][];
        Types types = LikelyTypes.of(evidence, semantics.dialect(), head == 0);
        for (int b = region.nextSetBit(0); b >= 0; b = region.nextSetBit(b + 1)) {
            if (evidence.wasEntered(b)) {
                steps[b] = new Step[graph.block(b).instrs().size()];
                for (int i = 0; i < steps[b].length; i++) {
                    Semantics.Meaning meaning = types.of(b, i);
                    if (!meaning.isUnreachable()) {
                        steps[b][i] = new Step(graph.block(b).instrs().get(i), b, meaning.args(), semantics);
                    }
                }
            }
        }
    }

    /** Analyzes the loop at {@code head}, or the whole function if that is 0. */
    public static Prospect of(Evidence evidence, int head, Semantics semantics) {
        Profitability analysis = new Profitability(evidence, head, semantics);
        Findings findings = analysis.search();
        // What was found may be undone by the writes of a call that has so far been taken for pure.
        if (!findings.blocks().isEmpty() && analysis.resolveCalls()) {
            findings = analysis.search();
        }
        boolean isShortSearch = semantics.keepsTables() && analysis.findSearches(findings);
        return new Prospect(
                !findings.blocks().isEmpty(),
                findings.leastCost(),
                analysis.loopsWithout(findings.blocks()),
                isShortSearch);
    }

    /** A search repeats only in a region around it. Returns whether the region itself is a short one. */
    private boolean findSearches(Findings findings) {
        boolean isShortSearch = false;
        for (Loops.Loop loop : evidence.loops().all()) {
            if (region.get(loop.header())
                    && evidence.mayGainByTables(loop.header())
                    && Searches.testIn(evidence, loop, steps) instanceof Step test) {
                boolean isLong = evidence.longestRun(loop.header()) >= Seek.LEAST_TRIPS;
                isShortSearch |= loop.header() == head && !isLong;
                if (loop.header() != head && isLong) {
                    findings.found(test);
                }
            }
        }
        return isShortSearch;
    }

    private Findings search() {
        Findings findings = new Findings(evidence.loops());
        Simulation simulation = new Simulation(evidence, semantics.dialect(), steps, findings);
        Waste waste = new Waste(evidence, steps);
        for (int b = region.nextSetBit(0); b >= 0; b = region.nextSetBit(b + 1)) {
            if (steps[b] != null) {
                waste.search(b, findings);
                if ((b == head || graph.isCycleHead(b)) && simulation.run(b, false)) {
                    simulation.run(b, true);
                }
            }
        }
        return findings;
    }

    private boolean resolveCalls() {
        boolean any = false;
        for (Step[] block : steps) {
            for (int i = 0; block != null && i < block.length; i++) {
                any |= block[i] != null && block[i].resolve();
            }
        }
        return any;
    }

    private BitSet loopsWithout(BitSet fruitful) {
        BitSet heads = new BitSet();
        for (int b = region.nextSetBit(0); b >= 0; b = region.nextSetBit(b + 1)) {
            heads.set(b, graph.isCycleHead(b) && !evidence.region(b).intersects(fruitful));
        }
        return heads;
    }
}
