package dev.frugal.truffle.hosting.build;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import dev.frugal.truffle.hosting.profile.Callee;
import dev.frugal.truffle.hosting.profile.EntryProfile;
import dev.frugal.truffle.hosting.profile.FunctionProfile;
import dev.frugal.truffle.hosting.profile.Part;
import dev.frugal.truffle.hosting.profile.Snapshot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** A compilation unit: what the graph of a region shares with the copies of its callees. */
public final class Unit implements Semantics.Library {
    /** A callee has turned out to need the host after all, so the unit has to be built again. */
    static final class Impure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Impure(Callee callee) {
            super(callee.outline.name(), null, false, false);
            callee.reject();
        }
    }

    final HostDialect dialect;
    final Snapshot snapshot = new Snapshot();
    final Sites sites;
    final boolean isCautious;
    private final List<FrameState> frameStates = new ArrayList<>();
    private final Map<String, Callee> callees = new LinkedHashMap<>();
    private final Map<String, Graph> copies = new LinkedHashMap<>();
    private final Semantics semantics;
    private Assumption assumption;
    private @Nullable Plan plan;

    private Unit(FunctionProfile function, Sites sites, boolean isCautious) {
        dialect = function.dialect;
        assumption = function.assumption;
        this.sites = sites;
        this.isCautious = isCautious;
        semantics = Semantics.over(this, dialect);
    }

    /**
     * Lowers a region, and the copies that it calls.
     *
     * @param isCautious whether code that has never run is to stay in the graph, as opaque
     * @throws Unmappable if the region has no graph
     */
    public static Unit of(EntryProfile entries, Sites sites, boolean isCautious) {
        while (true) {
            try {
                Unit unit = new Unit(entries.function, sites, isCautious);
                unit.lower(entries);
                return unit;
            } catch (Impure _) {
                // Calls of that function are the host's from now on.
            }
        }
    }

    private void lower(EntryProfile entries) {
        Graph graph = Lowering.ofRegion(this, entries);
        while (copies.size() < callees.size()) {
            String name = List.copyOf(callees.keySet()).get(copies.size());
            copies.put(name, Lowering.ofCopy(this, name, requireNonNull(callees.get(name))));
        }
        plan = new Plan(entries, entries.root.arguments(), graph, frameStates, copies, callees);
        // A dry run has seen only some paths, on some values. This is the proof.
        copies.forEach((name, copy) -> {
            Effects effects =
                    semantics.meaning(new Calls.OfCopy(name), copy.paramTypes()).effects();
            if (effects.observable() || effects.writes() != 0) {
                throw new Impure(requireNonNull(callees.get(name)));
            }
        });
    }

    /** The graphs as they were lowered. */
    public Plan plan() {
        return requireNonNull(plan);
    }

    public Semantics semantics() {
        return semantics;
    }

    int add(FrameState state) {
        frameStates.add(state);
        return frameStates.size() - 1;
    }

    String nameOfCopy(Callee callee) {
        String name = callee.outline.name();
        while (callees.getOrDefault(name, callee) != callee) {
            name += "'";
        }
        callees.put(name, callee);
        return name;
    }

    @Override
    public @Nullable Graph body(String function, @Nullable String caller) {
        return copies.get(function);
    }

    /** A guard ahead of each call sees to it that the callee runs the code that was copied. */
    @Override
    public boolean mayRedefine() {
        return false;
    }

    /** The longest of a copy's loops stands for all. */
    @Override
    public int trips(Graph body, int header) {
        int most = 0;
        for (Part part : callees.get(body.name()) instanceof Callee callee
                ? callee.body().all()
                : List.<Part>of()) {
            most = Math.max(most, part.profile.trips());
        }
        return most;
    }

    /** A report asks for summaries long after the program has ended. */
    public void finish() {
        assumption = Assumption.ALWAYS_VALID;
    }

    @Override
    public void poll() {
        if (!assumption.isValid()) {
            throw new CancellationException();
        }
    }
}
