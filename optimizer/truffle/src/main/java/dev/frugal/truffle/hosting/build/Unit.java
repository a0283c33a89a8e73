package dev.frugal.truffle.hosting.build;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.truffle.hosting.dialect.FastPath;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import dev.frugal.truffle.hosting.profile.Callee;
import dev.frugal.truffle.hosting.profile.EntryProfile;
import dev.frugal.truffle.hosting.profile.FunctionProfile;
import dev.frugal.truffle.hosting.profile.Part;
import dev.frugal.truffle.hosting.profile.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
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

    /** The name of a term's graph, which no copy has. */
    static final String TERM = "<expression>";

    /** An expression that repeats with this percentage is kept by itself, if the term around it is not. */
    public static final int STEADY = 80;

    private static final int ROOM_FOR_INLINING = 3000;

    final EntryProfile entries;
    final HostDialect dialect;
    final Snapshot snapshot;
    final boolean isTerm;
    final Sites sites;
    final boolean isCautious;
    final Map<Integer, Plan.Mark> marks = new HashMap<>();
    private final List<FrameState> frameStates = new ArrayList<>();
    private final Map<String, Callee> callees = new LinkedHashMap<>();
    private final Map<String, Graph> copies = new LinkedHashMap<>();
    private final Semantics semantics;
    private Assumption assumption;
    private @Nullable Plan plan;

    private final ToIntFunction<Part> repeats;
    private final Map<String, Part> roots = new HashMap<>();
    private final Map<String, Excerpt> excerpts = new HashMap<>();
    private int room = ROOM_FOR_INLINING;

    private Unit(EntryProfile entries, Sites sites, boolean isCautious, ToIntFunction<Part> repeats) {
        FunctionProfile function = entries.function;
        this.entries = entries;
        this.repeats = repeats;
        isTerm = function.terms != null;
        snapshot = new Snapshot(isTerm);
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
     * @param repeats for the parts of a term, as {@link Semantics.Library#repeats} has it
     * @throws Unmappable if the region has no graph
     */
    public static Unit of(EntryProfile entries, Sites sites, boolean isCautious, ToIntFunction<Part> repeats) {
        while (true) {
            try {
                Unit unit = new Unit(entries, sites, isCautious, repeats);
                unit.lower();
                return unit;
            } catch (Impure impure) {
                if (entries.function.terms != null) {
                    throw new Unmappable(
                            "it calls " + impure.getMessage() + ", which may change something outside itself");
                }
                // Calls of that function are the host's from now on.
            }
        }
    }

    private void lower() {
        roots.put(TERM, entries.root);
        Graph graph = isTerm ? Lowering.ofTerm(this, entries) : Lowering.ofRegion(this, entries);
        while (copies.size() < callees.size()) {
            String name = List.copyOf(callees.keySet()).get(copies.size());
            copies.put(
                    name,
                    excerpts.get(name) instanceof Excerpt excerpt
                            ? Lowering.ofExcerpt(this, name, excerpt)
                            : Lowering.ofCopy(this, name, requireNonNull(callees.get(name))));
        }
        plan = new Plan(entries, entries.root.arguments(), graph, frameStates, copies, copies, callees, marks);
        // A dry run has seen only some paths, on some values. This is the proof.
        copies.forEach((name, copy) -> {
            if (!isPure(name, copy)) {
                throw new Impure(requireNonNull(callees.get(name)));
            }
        });
        if (isTerm && !isPure(TERM, graph)) {
            throw new Unmappable("it may change something outside itself");
        }
        if (writesUnderSnapshot(Stream.concat(Stream.of(graph), copies.values().stream()))) {
            throw new Unmappable("it goes through one collection and adds to one, which might be the same");
        }
    }

    private static boolean writesUnderSnapshot(Stream<Graph> graphs) {
        long read = 0;
        long written = 0;
        for (Instr instr : graphs.flatMap(Graph::instrs).toList()) {
            if (instr.op() instanceof FastPath path) {
                read |= path.operator().laws().isSnapshot()
                        ? path.operator().effects().reads()
                        : 0;
                written |= path.operator().effects().writes();
            }
        }
        return (read & written) != 0;
    }

    private boolean isPure(String name, Graph graph) {
        Effects effects =
                semantics.meaning(new Calls.OfCopy(name), graph.paramTypes()).effects();
        return !effects.observable() && effects.writes() == 0;
    }

    /** Takes room for so many parts of a callee, if there is that much. */
    boolean hasRoomFor(int parts) {
        room -= parts;
        return room >= 0;
    }

    @Override
    public boolean keepsTables() {
        return dialect.adapter.terms() != null;
    }

    @Override
    public int repeats(Graph graph) {
        return roots.get(graph.name()) instanceof Part root ? repeats(root) : 0;
    }

    int repeats(Part part) {
        return repeats.applyAsInt(part);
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
        while (name.equals(TERM) || callees.getOrDefault(name, callee) != callee) {
            name += "'";
        }
        callees.put(name, callee);
        roots.putIfAbsent(name, callee.body());
        return name;
    }

    String nameOfCopy(Excerpt excerpt) {
        String name = nameOfCopy(new Callee(excerpt, excerpt.outline()));
        excerpts.put(name, excerpt);
        roots.put(name, excerpt.part());
        return name;
    }

    @Override
    public @Nullable Graph body(String function, @Nullable String caller) {
        return function.equals(TERM) ? plan().graph() : copies.get(function);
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
