package dev.frugal.truffle.tier;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.TruffleLanguage;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.body.Resume;
import org.jspecify.annotations.Nullable;

/**
 * Runs one function in the body that is right for it at each moment. It starts in the baseline. A loop that gains by the
 * passes gets an optimized body of its own, entered in mid-flight, and a whole function one that calls enter directly. A
 * failed guard goes back to the baseline. {@link Regions} decides which bodies there are.
 */
public final class Tiers {
    private static final int AS_ARGUMENTS = -1;

    /** The function's root node. */
    public interface Host {
        TruffleLanguage<?> language();

        Body adopt(Body body);

        /** Makes calls enter a body directly; with null, they come to {@link Tiers#call} again. */
        void install(@Nullable Body body, Assumption premise);
    }

    private final Baseline baseline;
    private final Optimizer optimizer;
    private final Host host;
    private final Script script;
    private final Bodies bodies;

    /** Null if the function is never to be optimized. */
    private final @Nullable Regions regions;

    public Tiers(Graph graph, Script script, Optimizer optimizer, Host host) {
        this.optimizer = optimizer;
        this.host = host;
        this.script = script;
        baseline = new Baseline(graph, optimizer.dependencies.redefinitions());
        bodies = new Bodies(baseline, optimizer, host);
        regions = optimizer.isOn() ? new Regions(bodies, script) : null;
    }

    public Object call(Object[] arguments) {
        if (regions == null) {
            Body plain = bodies.plain();
            host.install(plain, Assumption.ALWAYS_VALID);
            return plain.call(arguments);
        }
        return drive(run(regions.bodyForCall(), AS_ARGUMENTS, arguments));
    }

    public void meetForeignValue(Site site) {
        if (regions != null) {
            baseline.addForeignSite(site);
            optimizer.invalidate(baseline.graph.name());
            optimizer.reporter.remark(
                    script, site, Reporter.TIER, "this meets a foreign value, so nothing is moved or kept across it");
        }
    }

    /** Follows requests to go on elsewhere until the function has a result. */
    public Object drive(Object first) {
        Object result = first;
        while (regions != null && result instanceof Resume resume) {
            Point point = baseline.point(resume.point);
            Body special = bodyForResume(regions, resume, point);
            result = special != null
                    ? run(special, AS_ARGUMENTS, resume.values)
                    : run(regions.baselineBody(), point.block, resume.values);
        }
        return result;
    }

    /** The body that takes the values as its arguments, or null if the baseline is to go on at the point's block. */
    private @Nullable Body bodyForResume(Regions regions, Resume resume, Point point) {
        switch (resume.reason) {
            case HOT -> {
                return regions.optimizedBody(point.block);
            }
            case GUARD_FAILED, OUTDATED -> {
                optimizer.meter().deoptimizations.incrementAndGet();
                regions.discard(resume, point);
            }
            case DRILL -> optimizer.meter().deoptimizations.incrementAndGet();
            case DONE -> regions.enter(point.block);
        }
        return point.index > 0 ? bodies.continuation(point) : null;
    }

    private static Object run(Body body, int block, Object[] values) {
        try {
            return block == AS_ARGUMENTS ? body.call(values) : body.enter(block, values);
        } catch (Resume resume) {
            return resume;
        }
    }
}
