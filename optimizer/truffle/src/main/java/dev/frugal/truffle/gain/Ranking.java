package dev.frugal.truffle.gain;

import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.pass.Catalog;
import dev.frugal.pass.Optimization;
import dev.frugal.pass.Remark;
import dev.frugal.truffle.Observer.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Holds each remark against the final graph, and ranks those that stand by the work that they are about. */
public final class Ranking {
    /** The notes of these passes tell of preparation and tidying. */
    private static final Set<String> HOUSEKEEPING =
            Set.of("cleanup", "coalesce", "copyprop", "split", "rotate", "peel", "steps", "tcm");

    /** A smaller share of a place's work is no saving. An operation that is specialized saves up to a fifth. */
    private static final double LEAST_SAVING = 0.21;

    private static final Pattern COSTS = Pattern.compile("costs\\s*=\\s*([^,)\\s]+)");

    private final Optimization optimization;
    private final Semantics semantics;
    private final Catalog catalog = Catalog.load();
    private final Map<Site, Double> odds = new HashMap<>();
    private final IdentityHashMap<Graph, Ledger> ledgers = new IdentityHashMap<>();
    private final Map<Site, Finding> obstacles = new LinkedHashMap<>();
    private final Set<Site> won = new HashSet<>();
    private final List<Finding> findings = new ArrayList<>();

    private Ranking(Optimization optimization, Semantics semantics) {
        this.optimization = optimization;
        this.semantics = semantics;
    }

    public static List<Finding> of(Optimization optimization, Semantics semantics) {
        Ranking ranking = new Ranking(optimization, semantics);
        Graph before = optimization.input();
        for (Optimization.Stage stage : optimization.stages()) {
            boolean byOwnMeasure = !stage.remarks().isEmpty() && ranking.hasPlugInCosts(stage.pass());
            for (Remark remark : stage.remarks()) {
                if (byOwnMeasure && remark.kind() != Remark.Kind.NOTE && remark.kind() != Remark.Kind.BLOCKED) {
                    ranking.findings.add(new Finding(remark, 0, 0));
                } else {
                    ranking.judge(remark, before, stage.graph());
                }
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
        if (isPlugIn(remark.pass()) || remark.kind() == Remark.Kind.NOTE) {
            if (!HOUSEKEEPING.contains(remark.pass())) {
                findings.add(new Finding(remark, 0, 0));
            }
        } else if (remark.kind() == Remark.Kind.BLOCKED) {
            Ledger last = ledger(optimization.output());
            if (last.isInLoop(remark.site())) {
                obstacles.put(remark.site(), weigh(remark, last.work(remark.site(), false), last));
            }
        } else if (!remark.message().startsWith("the guard on ")) {
            judgeWin(remark, ledger(before), ledger(after));
        }
    }

    /** The pass must have saved work at that place, and the later ones must have left it so. */
    private void judgeWin(Remark remark, Ledger before, Ledger after) {
        Site site = remark.site();
        boolean ofLoop = remark.pass().equals("once");
        double earlier = before.work(site, ofLoop);
        double left =
                Math.max(after.work(site, ofLoop), ledger(optimization.output()).work(site, ofLoop));
        if (earlier - left > LEAST_SAVING * earlier) {
            // An inlined call's work has only moved to the callee's places.
            boolean moved = remark.pass().equals("inline");
            findings.add(weigh(remark, moved ? 0 : earlier - left, before));
            won.add(site);
        }
    }

    private static Finding weigh(Remark remark, double work, Ledger ledger) {
        double runs = ledger.runs(remark.site());
        return new Finding(remark, work, runs == 0 ? work : work / runs);
    }

    /** What such a model counts as a saving need not be one by the dialect's prices. */
    private boolean hasPlugInCosts(String step) {
        Matcher setting = COSTS.matcher(step);
        return setting.find() && isForeign(catalog.costModels().get(setting.group(1)));
    }

    private boolean isPlugIn(String name) {
        return isForeign(catalog.passes().get(name));
    }

    private static boolean isForeign(@Nullable Object part) {
        return part == null || part.getClass().getProtectionDomain() != Catalog.class.getProtectionDomain();
    }
}
