package dev.frugal.report;

import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.pass.Optimization;
import dev.frugal.pass.Remark;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Holds each remark against the final graph, and ranks those that stand by the work that they are about. */
public final class Ranking {
    /** A smaller share of a place's work is no saving. An operation that is specialized saves up to a fifth. */
    private static final double LEAST_SAVING = 0.21;

    private final Optimization optimization;
    private final Semantics semantics;
    private final Map<Site, Double> odds = new HashMap<>();
    private final IdentityHashMap<Graph, Ledger> ledgers = new IdentityHashMap<>();
    private final Map<Site, Finding> obstacles = new LinkedHashMap<>();
    private final Set<Site> won = new HashSet<>();
    private final List<Finding> findings = new ArrayList<>();

    private Ranking(Optimization optimization, Semantics semantics) {
        this.optimization = optimization;
        this.semantics = semantics;
    }

    /** The remarks that are true of the final graph, the weightiest first, and without housekeeping. */
    public static List<Finding> of(Optimization optimization, Semantics semantics) {
        Ranking ranking = new Ranking(optimization, semantics);
        Graph before = optimization.input();
        for (Optimization.Stage stage : optimization.stages()) {
            for (Remark remark : stage.remarks()) {
                ranking.judge(remark, before, stage.graph());
            }
            before = stage.graph();
        }
        ranking.obstacles.keySet().removeAll(ranking.won);
        ranking.findings.addAll(ranking.obstacles.values());
        Set<Remark> seen = new HashSet<>();
        return ranking.findings.stream()
                .sorted(Comparator.comparingDouble(Finding::work).reversed())
                .filter(finding -> seen.add(finding.remark()))
                .toList();
    }

    /** The input goes first, since its branches set the odds. */
    private Ledger ledger(Graph graph) {
        if (ledgers.isEmpty()) {
            ledgers.put(optimization.input(), new Ledger(optimization.input(), semantics, odds));
        }
        return ledgers.computeIfAbsent(graph, _ -> new Ledger(graph, semantics, odds));
    }

    private void judge(Remark remark, Graph before, Graph after) {
        if (remark.subject() == Remark.Subject.UNPRICED || remark.subject() == Remark.Subject.REGION) {
            findings.add(new Finding(remark, 0, 0));
        } else if (remark.kind() == Remark.Kind.BLOCKED) {
            Ledger last = ledger(optimization.output());
            if (last.isInLoop(remark.site())) {
                obstacles.put(remark.site(), weigh(remark, last.work(remark.site(), false), last));
            }
        } else if (remark.subject() != Remark.Subject.HOUSEKEEPING) {
            judgeWin(remark, ledger(before), ledger(after));
        }
    }

    /** The pass must have saved work at that place, and the later ones must have left it so. */
    private void judgeWin(Remark remark, Ledger before, Ledger after) {
        Site site = remark.site();
        boolean ofLoop = remark.subject() == Remark.Subject.LOOP;
        double earlier = before.work(site, ofLoop);
        double left =
                Math.max(after.work(site, ofLoop), ledger(optimization.output()).work(site, ofLoop));
        if (earlier - left > LEAST_SAVING * earlier) {
            boolean moved = remark.subject() == Remark.Subject.INLINED_CALL;
            findings.add(weigh(remark, moved ? 0 : earlier - left, before));
            won.add(site);
        }
    }

    private static Finding weigh(Remark remark, double work, Ledger ledger) {
        double runs = ledger.runs(remark.site());
        return new Finding(remark, work, runs == 0 ? work : work / runs);
    }
}
