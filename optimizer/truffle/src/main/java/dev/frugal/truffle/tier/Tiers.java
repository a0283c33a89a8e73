package dev.frugal.truffle.tier;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.TruffleSafepoint;
import dev.frugal.analysis.Liveness;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.body.BodyBuilder;
import dev.frugal.truffle.body.Resume;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Moves one function between its bodies. It starts in a baseline that profiles. A hot loop gets an optimized body of
 * its own, entered in mid-flight; a hot function gets one that calls enter directly. A failed guard goes back to the
 * baseline. After some failures the function is optimized without guesses, and after some more not at all.
 *
 * <p>Decisions are made under this object's lock, and guest code never runs under it.
 */
public final class Tiers {
    private static final int AS_ARGUMENTS = -1;
    /**
     * The calls that a new body gets in the interpreter before Graal sees it. The root is hot by then, and would
     * otherwise be compiled again for each node that has yet to run, until Graal took that for a cycle and gave up.
     */
    private static final int TRIAL_CALLS = 8;

    private static final int FAILURES_BEFORE_NO_GUESSES = 8;
    private static final int FAILURES_BEFORE_NO_PASSES = 12;

    /** The function's root node. */
    public interface Host {
        TruffleLanguage<?> language();

        Body adopt(Body body);

        /** Makes calls enter a body directly; with null, they come to {@link Tiers#call} again. */
        void install(@Nullable Body body, Assumption premise);
    }

    private final Baseline baseline;
    private final Script script;
    private final Optimizer optimizer;
    private final Settings settings;
    private final Host host;
    private final Profile profile;
    private final int[] trips;
    /** The optimized bodies by the block at which they are entered; 0 for the whole function. */
    private final Map<Integer, Body> optimized = new HashMap<>();

    private @Nullable Body profiling;
    private @Nullable Body plain;
    /** What the whole function's optimized body assumes. */
    private Assumption premise = Assumption.ALWAYS_VALID;

    private int calls;
    private int trialCalls;
    private int ticks;
    private int failures;

    public Tiers(Graph graph, Script script, Optimizer optimizer, Host host) {
        this.script = script;
        this.optimizer = optimizer;
        this.host = host;
        settings = optimizer.settings;
        baseline = new Baseline(graph);
        profile = new Profile(baseline, optimizer.backend);
        trips = new int[baseline.graph.blockCount()];
    }

    public Object call(Object[] arguments) {
        return drive(run(bodyForCall(arguments), AS_ARGUMENTS, arguments));
    }

    /** Follows requests to go on elsewhere until the function has a result. */
    public Object drive(Object first) {
        Object result = first;
        while (result instanceof Resume resume) {
            Body next;
            int block;
            synchronized (this) {
                Point point = baseline.point(resume.point);
                Body special = bodyForResume(resume, point);
                next = special != null ? special : unoptimized();
                block = special != null ? AS_ARGUMENTS : point.block;
            }
            result = run(next, block, resume.values);
        }
        return result;
    }

    private static Object run(Body body, int block, Object[] values) {
        try {
            return block == AS_ARGUMENTS ? body.call(values) : body.enter(block, values);
        } catch (Resume resume) {
            return resume;
        }
    }

    private synchronized Body bodyForCall(Object[] arguments) {
        if (!hasGivenUp()) {
            if (settings.adaptive()) {
                profile.recordEntry(0, baseline.graph.params(), arguments);
            }
            boolean hot = optimized.containsKey(0)
                    || (++calls >= Math.min(Speculator.STABLE_CALLS, settings.threshold())
                            && ++ticks >= settings.threshold());
            Body body = hot || !settings.adaptive() ? optimize(0) : null;
            if (body != null) {
                if (++trialCalls >= Math.min(TRIAL_CALLS, settings.threshold())) {
                    host.install(body, premise);
                }
                return body;
            }
        }
        return unoptimized();
    }

    /** The body that takes the values as its arguments, or null if the baseline is to go on at the point's block. */
    private @Nullable Body bodyForResume(Resume resume, Point point) {
        switch (resume.reason) {
            case HOT -> {
                if (!optimized.containsKey(point.block)) {
                    profile.recordEntry(point.block, point.live, resume.values);
                }
                return hasGivenUp() ? null : optimize(point.block);
            }
            case GUARD_FAILED, OUTDATED -> discard(resume, point);
            case DRILL -> optimizer.meter().deoptimizations.incrementAndGet();
            case DONE -> profile.enter(point.block);
        }
        if (point.index > 0 && point.continuation == null) {
            point.continuation = build(baseline.continuation(point), null, false);
        }
        return point.continuation;
    }

    private void discard(Resume resume, Point point) {
        optimizer.meter().deoptimizations.incrementAndGet();
        boolean whole = optimized.get(0) == resume.culprit;
        // Other activations of a body that is already gone say nothing new.
        if (optimized.values().remove(resume.culprit)) {
            if (resume.reason == Resume.Reason.GUARD_FAILED) {
                profile.recordFailure(point, resume.values);
            }
            failures++;
            ticks = 0;
            Arrays.fill(trips, 0);
            if (whole) {
                trialCalls = 0;
                host.install(null, Assumption.ALWAYS_VALID);
            }
        }
    }

    private boolean hasGivenUp() {
        return failures >= FAILURES_BEFORE_NO_PASSES || !optimizer.isOn();
    }

    private @Nullable Body optimize(int head) {
        if (!optimized.containsKey(head)) {
            Optimizer.Product product = optimizer.optimize(
                    baseline,
                    settings.adaptive() && failures < FAILURES_BEFORE_NO_GUESSES ? profile : null,
                    head,
                    script);
            if (product == null) {
                failures = FAILURES_BEFORE_NO_PASSES;
                return null;
            }
            premise = head == 0 ? product.unchanged() : premise;
            optimized.put(head, build(product.graph(), product.unchanged(), head == 0));
        }
        return optimized.get(head);
    }

    private Body unoptimized() {
        if (hasGivenUp()) {
            if (plain == null) {
                plain = build(baseline.graph, null, true);
                optimized.clear();
                host.install(plain, Assumption.ALWAYS_VALID);
            }
            return plain;
        }
        if (profiling == null) {
            BodyBuilder.NodeFactory factory = (block, index, instr, operands) ->
                    profile.watch(block, index, instr, node(baseline.graph, instr, operands, null));
            profiling = host.adopt(
                    new BodyBuilder(baseline.graph, baseline.liveness, optimizer.backend, optimizer.meter(), factory)
                            .build(new Watcher(), false));
        }
        return profiling;
    }

    private Body build(Graph graph, @Nullable Assumption unchanged, boolean whole) {
        Liveness liveness = graph == baseline.graph ? baseline.liveness : new Liveness(graph);
        return host.adopt(new BodyBuilder(
                        graph,
                        liveness,
                        optimizer.backend,
                        optimizer.meter(),
                        (_, _, instr, operands) -> node(graph, instr, operands, unchanged))
                .build(null, whole));
    }

    private ValueNode node(Graph graph, Instr instr, ValueNode[] operands, @Nullable Assumption unchanged) {
        if (instr.op() instanceof Guard guard) {
            return new GuardNode(
                    operands,
                    optimizer.backend.check(guard.expected()),
                    baseline.point(guard.point()),
                    settings.failGuardsAt());
        }
        if (instr.op() instanceof Transfer transfer) {
            return new TransferNode(
                    operands, transfer.point(), transfer instanceof Transfer.Checkpoint ? unchanged : null);
        }
        ValueNode node = optimizer.backend.node(instr.op(), operands).at(graph.origin(instr.site()));
        return graph.inlined(instr.site()) == null ? node : new InlinedNode(node, graph, instr.site(), host.language());
    }

    /** Its counters take no lock: a lost count only delays a tier-up. */
    private final class Watcher implements Body.Monitor {
        @Override
        public boolean entering(int block, boolean alongBackEdge) {
            profile.enter(block);
            if (!alongBackEdge) {
                return false;
            }
            TruffleSafepoint.poll(profiling);
            ticks++;
            trips[block] = Math.min(trips[block] + 1, settings.threshold());
            return trips[block] >= settings.threshold();
        }

        @Override
        public Resume leave(int block, Object[] values) {
            synchronized (Tiers.this) {
                return new Resume(Resume.Reason.HOT, baseline.point(block, 0, null).id, values, null);
            }
        }
    }
}
