package dev.frugal.sinking;

import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.motion.Rounds;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import dev.frugal.tidy.Cleanup;
import dev.frugal.tidy.DeadCode;
import dev.frugal.tidy.EdgeSplitting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Knoop, Rüthing and Steffen's "Partial Dead Code Elimination" (1994). Sinking makes assignments dead, and removing those
 * lets others sink, so the two take turns until neither changes anything.
 */
public final class PartialDeadCode implements Pass {
    /** A function may double, and a small one may grow by this much more. */
    private static final int FREE_GROWTH = 100;

    @Override
    public String name() {
        return "pdce";
    }

    @Override
    public String description() {
        return "partial dead code elimination: sinks a computation to the paths that use its result";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of("min", "0");
    }

    @Override
    public Graph run(Graph input, PassContext context) {
        Set<Assignment> anchored = Anchors.in(input, context);
        Graph graph = GuardStates.defer(EdgeSplitting.split(input), anchored, context);
        long largest = 2L * graph.size() + FREE_GROWTH;
        Graph lastGain = input;
        List<Instr> removed = new ArrayList<>();
        for (int round = Rounds.fewFor(input); round > 0; round--) {
            Movables movables = new Movables(graph, context.types(graph), context.number("min"), anchored);
            Graph sunk = new Sinking(
                            graph,
                            context.types(graph),
                            movables,
                            context.semantics().dialect())
                    .apply();
            if (sunk.size() > largest) {
                break;
            }
            Graph swept = DeadCode.sweep(sunk, context, instr -> movables.numberOf(instr) >= 0, removed::add);
            swept = DeadStores.sweep(swept, context, movables, removed::add);
            if (swept.equals(graph)) {
                break;
            }
            graph = swept;
            lastGain = swept == sunk ? lastGain : swept;
        }
        report(removed, lastGain, context);
        return lastGain == input ? input : Cleanup.bypassEmptyBlocks(GuardStates.restore(lastGain, context));
    }

    private static void report(List<Instr> removed, Graph result, PassContext context) {
        Set<Assignment> left = new HashSet<>();
        result.blocks().forEach(block -> block.instrs().forEach(instr -> left.add(Assignment.of(instr))));
        for (Instr instr : removed) {
            if (!left.contains(Assignment.of(instr))) {
                DeadCode.report(instr, context);
            } else if (!instr.isCopy() && instr.site().isKnown()) {
                context.remark(Remark.Kind.REPLACED, instr, "is left out on paths that do not use its result");
            }
        }
    }
}
