package dev.frugal.analysis;

import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Operand;
import dev.frugal.places.Outward;
import dev.frugal.places.Places;

/** What a caller can tell of a graph's dealings with memory. Work on its own objects is no part of that. */
public record Footprint(Access access, Effects effects) {
    public static Footprint of(Graph graph, Semantics semantics) {
        return of(graph, new Types(graph, new Liveness(graph), semantics), semantics);
    }

    static Footprint of(Graph graph, Types types, Semantics semantics) {
        boolean[] returnsReference = new boolean[graph.blockCount()];
        for (int b = 0; b < graph.blockCount(); b++) {
            returnsReference[b] = graph.block(b).exit() instanceof Exit.Return exit
                    && exit.value() instanceof Operand result
                    && types.before(b, graph.block(b).instrs().size(), result)
                            .may(semantics.dialect().references());
        }
        Outward outward = Outward.of(new Places(graph, Claims.of(graph, types, semantics)), returnsReference);
        return new Footprint(outward.access(), outward.effects());
    }

    /** Whether the graph changes nothing but its own objects. */
    public boolean isPure() {
        return !effects.observable() && effects.writes() == 0;
    }
}
