package dev.frugal.truffle.tier;

import com.oracle.truffle.api.Assumption;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Webs;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Site;
import dev.frugal.pass.Catalog;
import dev.frugal.pass.Optimization;
import dev.frugal.pass.Pipeline;
import dev.frugal.pass.Remark;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.body.Meter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the pipeline for the functions of one program, one at a time, and reports on it. */
public final class Optimizer {
    /** An optimized graph, and the assumption that its checkpoints test. */
    record Product(Graph graph, Assumption unchanged) {}

    final Backend backend;
    final Settings settings;
    private final Meter meter;
    private final Consumer<String> log;
    private final @Nullable Observer observer;
    private final Set<String> logged = new HashSet<>();
    private @Nullable Pipeline pipeline;
    private @Nullable Semantics semantics;
    private final Assumption claimsHold = Assumption.create("the dialect's claims");
    private Assumption unchanged = Assumption.create("function definitions");

    public Optimizer(Backend backend, Settings settings, Consumer<String> log, @Nullable Observer observer) {
        this.backend = backend;
        this.settings = settings;
        this.log = log;
        this.observer = observer;
        meter = new Meter(settings.stats() || (observer != null && observer.wantsCounts()));
    }

    public Meter meter() {
        return meter;
    }

    public synchronized void invalidate() {
        semantics = null;
        unchanged.invalidate();
        if (!backend.mayOptimize()) {
            claimsHold.invalidate();
        }
        unchanged = Assumption.create("function definitions");
    }

    boolean isOn() {
        return !settings.passes().equals("none") && backend.mayOptimize();
    }

    /** Optimizes a function, or the loop at {@code head} unless that is 0. Returns null if a pass has failed. */
    synchronized @Nullable Product optimize(Baseline baseline, @Nullable Profile profile, int head, Script script) {
        long start = System.nanoTime();
        // Held back until the end, so that an exception leaves no half-solved summaries behind.
        Semantics known = semantics != null ? semantics : new Semantics(backend.dialect(), backend::body);
        semantics = null;
        try {
            pipeline = pipeline != null ? pipeline : Catalog.load().pipeline(settings.passes());
            Speculator.Result speculated = new Speculator(baseline, profile, backend, known, head).run();
            Graph optimized;
            if (settings.remarks() || (observer != null && observer.wantsDetail())) {
                Optimization record = pipeline.record(speculated.graph(), known, script.text());
                report(new Observer.TierUp(
                        script,
                        head == 0 ? Site.NONE : siteOf(baseline.graph.block(head)),
                        speculated.speculations(),
                        record,
                        known));
                optimized = record.output();
            } else {
                optimized = pipeline.run(speculated.graph(), known);
            }
            Product product = new Product(
                    Webs.split(backend.finish(optimized)), speculated.makesCalls() ? unchanged : claimsHold);
            semantics = known;
            meter.tierUps.incrementAndGet();
            return product;
        } catch (Pipeline.PassFailure failure) {
            if (failure.getCause() instanceof StackOverflowError && !Pipeline.STRICT) {
                return null;
            }
            if (Pipeline.STRICT) {
                throw failure;
            }
            log.accept("frugal: warning: " + failure.getMessage() + "; the function runs unoptimized");
            return null;
        } finally {
            meter.optimizerNanos.addAndGet(System.nanoTime() - start);
        }
    }

    private static Site siteOf(Block block) {
        return block.instrs().stream()
                .map(Instr::site)
                .filter(Site::isKnown)
                .findFirst()
                .orElse(block.exit().site());
    }

    private void report(Observer.TierUp event) {
        if (observer != null && observer.wantsDetail()) {
            observer.optimized(event);
        }
        for (Remark remark : settings.remarks() ? event.optimization().remarks() : List.<Remark>of()) {
            Site site = remark.site();
            String line = event.script().text().name() + ":" + site.line() + ":" + site.column() + ": " + remark.pass()
                    + ": " + remark.message();
            if (site.isKnown() && logged.add(line)) {
                log.accept(line);
            }
        }
    }
}
