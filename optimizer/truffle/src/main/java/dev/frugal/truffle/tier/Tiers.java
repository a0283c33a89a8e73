package dev.frugal.truffle.tier;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.pass.Remark;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.body.Resume;
import dev.frugal.truffle.compile.Reporter;
import dev.frugal.truffle.deopt.FrameState;
import dev.frugal.truffle.trace.TracedFunction;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Runs one function in the body that is right for it at each moment. It starts in the baseline. A loop that gains by the
 * passes gets an optimized body of its own, entered in mid-flight, and a whole function one that calls enter directly. A
 * failed guard goes back to the baseline. {@link Regions} decides which bodies there are.
 */
final class Tiers {
    private static final int AS_PARAMETERS = -1;

    /** The node that the function's bodies stand under. */
    interface Host {
        TruffleLanguage<?> language();

        Body adopt(Body body);

        /** Makes calls enter a body directly; with null, they come to {@link Tiers#call} again. */
        void install(@Nullable Body body, Assumption assumption);
    }

    private final Baseline baseline;
    private final Optimizer optimizer;
    private final Host host;
    private final Script script;
    private final Bodies bodies;

    /** Null if the function is never to be optimized. */
    private final @Nullable Regions regions;

    private final AtomicBoolean gated = new AtomicBoolean();
    private volatile @Nullable Body plain;

    Tiers(Graph graph, boolean isTraceable, Script script, Optimizer optimizer, Host host) {
        this.optimizer = optimizer;
        this.host = host;
        this.script = script;
        baseline = new Baseline(optimizer.probed(graph, script), isTraceable, optimizer.dependencies.redefinitions());
        bodies = new Bodies(baseline, optimizer, host);
        regions = optimizer.isOn() ? new Regions(bodies, script) : null;
    }

    /** Like {@link #drive}, it may return a request. */
    Object call(Object[] arguments) {
        if (regions == null) {
            host.install(plainBody(), Assumption.ALWAYS_VALID);
            return call(plainBody(), arguments);
        }
        return drive(call(regions.bodyForCall(), arguments), arguments);
    }

    private synchronized Body plainBody() {
        Body body = plain instanceof Body built ? built : bodies.plain();
        plain = body;
        return body;
    }

    /** Makes the baseline hand its activations over for as long as a tool is attached. Any thread may call this. */
    void addGates() {
        Body running = regions != null ? regions.builtBaseline() : plain;
        if (running != null && !gated.getAndSet(true)) {
            running.addGates(new ToolGates(baseline, optimizer.tools()));
        }
    }

    /** Hands a request that {@link #drive} has returned to the traced function. */
    Object resume(Resume request, TracedFunction traced, VirtualFrame frame) {
        FrameState frameState = baseline.frameState(request.frameState);
        return traced.resume(
                frame, frameState.block, frameState.index, baseline.asLowered(frameState.live), request.values);
    }

    void meetForeignValue(Site site) {
        if (regions != null) {
            baseline.addForeignSite(site);
            optimizer.invalidate(baseline.graph.name());
            optimizer
                    .compiler()
                    .reporter
                    .remark(
                            script,
                            new Remark(
                                    Reporter.TIER,
                                    Remark.Kind.BLOCKED,
                                    site,
                                    "this meets a foreign value, so nothing is moved or kept across it"));
        }
    }

    /** Follows requests to go on elsewhere until the function has a result. One that a tool is to take over is returned. */
    Object drive(Object first, Object[] arguments) {
        Object result = first;
        while (regions != null && result instanceof Resume resume && resume.reason != Resume.Reason.TOOL) {
            FrameState frameState = baseline.frameState(resume.frameState);
            Body special = bodyForResume(regions, resume, frameState);
            if (baseline.isTraceable && optimizer.tools().areAttached()) {
                return resume;
            }
            result = special != null
                    ? run(special, AS_PARAMETERS, resume.values, arguments)
                    : run(regions.baselineBody(), frameState.block, resume.values, arguments);
        }
        return result;
    }

    /** The body that takes the values as its parameters, or null if the baseline is to go on at the frame state's block. */
    private @Nullable Body bodyForResume(Regions regions, Resume resume, FrameState frameState) {
        switch (resume.reason) {
            case HOT -> {
                return regions.optimizedBody(frameState.block);
            }
            case GUARD_FAILED, INVALIDATED -> {
                optimizer.meter().countDeoptimization();
                regions.discard(resume, frameState);
            }
            case DRILL -> optimizer.meter().countDeoptimization();
            case DONE, TOOL -> regions.enter(frameState.block);
        }
        return frameState.index > 0 ? bodies.continuation(frameState) : null;
    }

    private static Object call(Body body, Object[] arguments) {
        try {
            return body.call(arguments);
        } catch (Resume resume) {
            return resume;
        }
    }

    private static Object run(Body body, int block, Object[] values, Object[] arguments) {
        try {
            return block == AS_PARAMETERS ? body.takeOver(values, arguments) : body.enter(block, values, arguments);
        } catch (Resume resume) {
            return resume;
        }
    }
}
