package dev.frugal.truffle.hosting;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Graph;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** What the graphs of one attempt at a region share: the profile, the points, and the copies of callees. */
final class Draft implements Semantics.Library {
    /** A callee has turned out to need the host's nodes after all, so the attempt has to start again. */
    static final class Impure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Impure(HostedFunction function) {
            super(function.name(), null, false, false);
            function.isImpure = true;
        }
    }

    final Values values;
    final Glance glance;
    final Sites sites;
    final boolean isCautious;
    final List<Point> points = new ArrayList<>();
    final Map<String, Glance.Callee> callees = new LinkedHashMap<>();
    final Map<String, Graph> copies = new LinkedHashMap<>();

    private Assumption premise;

    /** @param isCautious whether code that has never run is to stay in the graph, as opaque */
    Draft(Hosting hosting, Sites sites, Assumption premise, boolean isCautious) {
        values = hosting.values;
        glance = new Glance(hosting);
        this.sites = sites;
        this.premise = premise;
        this.isCautious = isCautious;
    }

    int add(Point point) {
        points.add(point);
        return points.size() - 1;
    }

    String nameOfCopy(Glance.Callee callee) {
        String name = callee.function().name();
        while (!callees.getOrDefault(name, callee).equals(callee)) {
            name += "'";
        }
        callees.put(name, callee);
        return name;
    }

    /** Lowers the copies that are called, and those that they call. */
    void lowerCopies() {
        while (copies.size() < callees.size()) {
            String name = List.copyOf(callees.keySet()).get(copies.size());
            copies.put(name, Lowering.ofCopy(this, name, requireNonNull(callees.get(name))));
        }
    }

    @Override
    public @Nullable Graph body(String function, @Nullable String caller) {
        return copies.get(function);
    }

    /** The longest of a copy's loops stands for all. */
    @Override
    public int trips(Graph body, int header) {
        return callees.get(body.name()) instanceof Glance.Callee callee ? trips(callee.body()) : 0;
    }

    private static int trips(Part part) {
        int most = (int) (part.trips / Math.max(1, part.entries));
        for (Part inner : part.parts) {
            most = Math.max(most, trips(inner));
        }
        return most;
    }

    /** A report asks for summaries long after the program has ended. */
    void finish() {
        premise = Assumption.ALWAYS_VALID;
    }

    @Override
    public void poll() {
        if (!premise.isValid()) {
            throw new CancellationException();
        }
    }
}
