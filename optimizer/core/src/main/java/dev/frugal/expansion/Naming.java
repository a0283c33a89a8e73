package dev.frugal.expansion;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Var;
import dev.frugal.pass.PassContext;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The naming discipline of the paper's section 3.2: which results are remembered, and in which variables. */
final class Naming {
    /** An instruction's place: the paper's edge. */
    record Place(int block, int index) {}

    private record Instance(Place place, int counter) {}

    private final Graph graph;
    private final Names names;
    private final boolean probing;
    private final Set<Place> tracked = new HashSet<>();
    private final Set<Place> renamed = new HashSet<>();
    private final Set<Place> reused = new HashSet<>();
    private final Set<Place> reusedLate = new HashSet<>();
    private final Map<Instance, Var> instances = new HashMap<>();
    private final Map<Var, Place> owners = new HashMap<>();

    private Naming(Graph graph, boolean probing) {
        this.graph = graph;
        this.probing = probing;
        names = new Names(graph);
    }

    /** The paper's discipline in full, for every term in warm code that costs enough. */
    static Naming ofAllTerms(Graph graph, PassContext context) {
        Naming naming = new Naming(graph, true);
        for (int b = 0; b < graph.blockCount(); b++) {
            for (int i = 0;
                    i < graph.block(b).instrs().size() && !graph.block(b).cold();
                    i++) {
                Instr instr = graph.block(b).instrs().get(i);
                Semantics.Meaning meaning = context.types(graph).of(b, i);
                if (instr.dest() != null
                        && !instr.isCopy()
                        && meaning.effects().isTerm()
                        && meaning.cost() >= context.number("min")) {
                    naming.tracked.add(new Place(b, i));
                }
            }
        }
        naming.renamed.addAll(naming.tracked);
        return naming;
    }

    /** The discipline narrowed to the reuses that were noted. */
    Naming reused() {
        Naming naming = new Naming(graph, false);
        naming.tracked.addAll(reused);
        naming.renamed.addAll(reusedLate);
        return naming;
    }

    void noteReuse(Place place, boolean afterVariableChanged) {
        reused.add(place);
        if (afterVariableChanged) {
            reusedLate.add(place);
        }
    }

    boolean isEmpty() {
        return tracked.isEmpty();
    }

    /** Whether the code that is produced under this naming will be thrown away. */
    boolean isProbing() {
        return probing;
    }

    boolean isTracked(Place place) {
        return tracked.contains(place);
    }

    boolean isRenamed(Place place) {
        return renamed.contains(place);
    }

    Instr instr(Place place) {
        return graph.block(place.block()).instrs().get(place.index());
    }

    /** The paper's x^(e,i). */
    Var instance(Place place, int counter) {
        return instances.computeIfAbsent(new Instance(place, counter), _ -> {
            Var instance = names.like(requireNonNull(instr(place).dest()));
            owners.put(instance, place);
            return instance;
        });
    }

    /** The instruction that assigns an instance. */
    Place owner(Var instance) {
        return requireNonNull(owners.get(instance));
    }
}
