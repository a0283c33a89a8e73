package dev.frugal.truffle.tier;

import dev.frugal.analysis.Handlers;
import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Type;
import dev.frugal.truffle.profile.Profile;
import dev.frugal.truffle.profile.ValueProfile;
import dev.frugal.truffle.profitability.Evidence;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A baseline and its profile, as the profitability analysis reads them. */
record ProfiledFunction(Baseline baseline, Graph graph, Liveness liveness, Profile profile, Dependencies dependencies)
        implements Evidence {
    static ProfiledFunction of(Baseline baseline, Profile profile, Dependencies dependencies) {
        Graph graph = Handlers.ignore(baseline.withOpaqueSites());
        return new ProfiledFunction(
                baseline,
                graph,
                graph == baseline.graph ? baseline.liveness : new Liveness(graph),
                profile,
                dependencies);
    }

    @Override
    public Loops loops() {
        return baseline.loops();
    }

    @Override
    public BitSet region(int head) {
        return baseline.region(head);
    }

    @Override
    public boolean wasEntered(int block) {
        return profile.wasEntered(block);
    }

    @Override
    public int longestRun(int head) {
        return profile.longestRun(head);
    }

    @Override
    public boolean mayGainByTables(int head) {
        return !baseline.hasGivenUpTables(head);
    }

    @Override
    public Type argument(int index) {
        return profile.atEntry(0, baseline.graph.params().get(index)).stable();
    }

    @Override
    public @Nullable Type result(int block, int index) {
        return profile.result(block, index) instanceof ValueProfile values ? values.seen() : null;
    }

    @Override
    public long specializedKinds(int block, int index) {
        return profile.kindsOf(profile.specializations(block, index));
    }

    @Override
    public void poll() {
        dependencies.poll();
    }
}
