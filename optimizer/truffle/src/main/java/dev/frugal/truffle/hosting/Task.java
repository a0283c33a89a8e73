package dev.frugal.truffle.hosting;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Block;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Site;
import dev.frugal.pass.Optimization;
import dev.frugal.pass.Remark;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.tier.Optimizer;
import dev.frugal.truffle.tier.Reporter;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One look at a region that has been sampled. Only what passes a {@link Glance} reaches the optimizer's thread. */
final class Task implements Runnable {
    private static final int LARGEST_REGION = 1500;

    final Assumption premise;

    private final Region region;
    private final HostedFunction function;
    private final Optimizer optimizer;
    private final Node node;
    private final @Nullable Entries entries;
    private final boolean isCautious;
    private final @Nullable ClassLoader plugins = Thread.currentThread().getContextClassLoader();
    private @Nullable Planner planner;
    private @Nullable Plan plan;
    private @Nullable Throwable failure;
    private @Nullable String verdict;
    private volatile boolean isDone;

    /** @param entries null if the region has no parts */
    Task(Region region, Node node, @Nullable Entries entries, Assumption premise, boolean isCautious) {
        this.region = region;
        this.node = node;
        this.entries = entries;
        this.premise = premise;
        this.isCautious = isCautious;
        function = region.function;
        optimizer = function.hosting.optimizer();
    }

    boolean isDone() {
        return isDone;
    }

    void start() {
        verdict = objection();
        if (verdict != null) {
            isDone = true;
        } else {
            optimizer.worker().submit(this);
            long nanos = optimizer.policy().nanosToWait();
            if (nanos > 0) {
                long start = System.nanoTime();
                TruffleSafepoint.setBlockedThreadInterruptible(node, this::await, nanos);
                optimizer.policy().waited(System.nanoTime() - start);
            }
        }
        if (isDone && optimizer.policy().waits()) {
            report();
        }
    }

    private @Nullable String objection() {
        if (entries == null) {
            return function.obstacle() instanceof String obstacle ? obstacle : Planner.UNKNOWN;
        }
        Glance glance = new Glance(function.hosting);
        if (glance.way(entries.root).isOpaque()) {
            return Planner.UNKNOWN;
        }
        if (glance.escapeWithin(entries.root, entries.root)) {
            return "it jumps out of a statement that the adapter cannot map";
        }
        if (glance.size(entries.root) > LARGEST_REGION) {
            return "it is too large to map";
        }
        if (function.hosting.isForced() || glance.mayGain(entries.root)) {
            return null;
        }
        return Planner.NOTHING_COSTLY;
    }

    @Override
    public void run() {
        long start = System.nanoTime();
        Thread.currentThread().setContextClassLoader(plugins);
        try {
            Planner made = new Planner(function, requireNonNull(entries), node, premise, isCautious);
            planner = made;
            plan = made.plan();
            verdict = made.verdict();
        } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError thrown) {
            failure = premise.isValid() ? thrown : null;
        }
        optimizer.meter().optimizerNanos.addAndGet(System.nanoTime() - start);
        if (!optimizer.policy().waits()) {
            planner = null;
        }
        // Under the region's lock, so that no thread sees the one without the other.
        synchronized (region) {
            isDone = true;
            if (plan != null || failure != null) {
                region.wake();
            }
        }
        synchronized (this) {
            notifyAll();
        }
    }

    private synchronized void await(long nanos) throws InterruptedException {
        long start = System.nanoTime();
        for (long left = nanos; !isDone && left > 0; left = nanos - (System.nanoTime() - start)) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
    }

    private void report() {
        Reporter reporter = optimizer.reporter();
        Observer.TierUp record = planner == null ? null : planner.record();
        planner = null;
        if (!reporter.wantsRecords() || (plan == null && verdict == null)) {
            return;
        }
        Sites sites = new Sites(function, true);
        Site site = sites.of(node.getEncapsulatingSourceSection());
        String message = (region.isWhole() ? function.name() : "this loop")
                + (plan != null ? " is replaced" : " stays the host's: " + verdict)
                + opacity(sites);
        reporter.remark(sites.script(), site, Reporter.TIER, message);
        if (record != null) {
            reporter.report(record, function.hosting.settings.remarks() ? record.findings() : List.of());
        } else {
            reporter.report(
                    refusal(sites.script(), new Remark(Reporter.TIER, Remark.Kind.BLOCKED, site, message)), List.of());
        }
    }

    /** For a report, which shows such code as one operation. */
    private Observer.TierUp refusal(Script script, Remark why) {
        Instr whole = new Instr(null, new HostOp.Opaque(new Part(Shape.OPAQUE, null, node)), List.of(), why.site());
        Graph graph = new Graph(
                function.name(), List.of(), List.of(new Block(List.of(whole), new Exit.Return(null, Site.NONE))));
        return new Observer.TierUp(
                script,
                region.isWhole() ? Site.NONE : why.site(),
                List.of(),
                new Optimization(graph, List.of(new Optimization.Stage(Reporter.TIER, graph, List.of(why)))),
                Semantics.withoutCalls(function.hosting.values));
    }

    private String opacity(Sites sites) {
        List<Part> opaque = entries == null || entries.root.isOpaque
                ? List.of()
                : new Glance(function.hosting).opaqueOperations(entries.root);
        if (opaque.isEmpty()) {
            return "";
        }
        Site first = sites.of(opaque.getFirst().place().getEncapsulatingSourceSection());
        String place = first.line() + ":" + first.column();
        return opaque.size() == 1
                ? "; the operation at " + place + " is opaque"
                : "; " + opaque.size() + " operations are opaque, the first at " + place;
    }

    /** The plan, if there is one. A failure is reported here, on the program's thread. */
    @Nullable
    Plan conclude() {
        if (failure != null) {
            optimizer.reporter().failed(function.name(), failure, false);
        }
        Plan result = plan;
        plan = null;
        return result;
    }
}
