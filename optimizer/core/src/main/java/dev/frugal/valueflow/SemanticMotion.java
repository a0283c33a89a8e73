package dev.frugal.valueflow;

import dev.frugal.ir.Graph;
import dev.frugal.motion.Obstacles;
import dev.frugal.motion.Rounds;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import dev.frugal.strength.DeclaredForms;
import dev.frugal.tidy.Cleanup;
import dev.frugal.tidy.EdgeSplitting;
import java.util.Map;

/** The two parts of Steffen, Knoop and Rüthing's "Efficient Code Motion and an Adaption to Strength Reduction" (1991). */
public final class SemanticMotion implements Pass {
    /** Part I, on Herbrand equivalence. */
    public static final SemanticMotion SPRE = new SemanticMotion(
            "spre", "semantic code motion: removes computations of equal values, however they are spelled", false);

    /** Part II, which adds the dialect's laws and chooses among computation forms. */
    public static final SemanticMotion SSR = new SemanticMotion(
            "ssr", "semantic strength reduction: spre with algebraic laws, and sums in place of products", true);

    private final String name;
    private final String description;
    private final boolean laws;

    private SemanticMotion(String name, String description, boolean laws) {
        this.name = name;
        this.description = description;
        this.laws = laws;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Map<String, String> parameters() {
        return laws ? Map.of("min", "0", "forms", "1") : Map.of("min", "0");
    }

    @Override
    public Graph run(Graph input, PassContext context) {
        return laws && context.number("forms") != 0
                ? DeclaredForms.around(graph -> move(graph, context), input, context)
                : move(input, context);
    }

    private Graph move(Graph input, PassContext context) {
        Graph graph = input;
        // An operation that may fail waits behind the barrier before it, so each one that goes can free the next.
        for (int round = Rounds.allowedFor(input); round > 0; round--) {
            Graph split = EdgeSplitting.split(graph);
            ValueFlowGraph flow = new ValueFlowGraph(split, context, laws, context.number("min"));
            if (!flow.isComplete()) {
                context.note(
                        Remark.Subject.UNPRICED,
                        input,
                        "the value flow graph of " + input.name()
                                + " reached its budget, so distant redundancies may remain");
            }
            ValuePlacement placement = new ValuePlacement(flow, context);
            Graph placed = placement.place();
            graph = placed == split ? graph : Cleanup.bypassEmptyBlocks(placed);
            if (!placement.mayHaveUnblocked()) {
                break;
            }
        }
        Obstacles.report(graph, context, context.number("min"));
        return graph;
    }
}
