package dev.frugal.truffle.hosting.build;

import dev.frugal.ir.Graph;
import dev.frugal.ir.Memo;
import dev.frugal.ir.Seek;
import dev.frugal.truffle.hosting.profile.Callee;
import dev.frugal.truffle.hosting.profile.EntryProfile;
import java.util.List;
import java.util.Map;

/**
 * The graphs of a region and of the copies that it calls.
 *
 * @param arguments the indices of the frame's arguments that follow the slots among the graph's  parameters
 * @param lowered the copies as no pass has changed them
 */
public record Plan(
        EntryProfile entries,
        List<Integer> arguments,
        Graph graph,
        List<FrameState> frameStates,
        Map<String, Graph> copies,
        Map<String, Graph> lowered,
        Map<String, Callee> callees) {

    /** Whether the graph keeps an index or a result. */
    public static boolean keepsTables(Graph graph) {
        return graph.instrs().anyMatch(instr -> instr.op() instanceof Seek || instr.op() instanceof Memo);
    }

    public Plan with(Graph optimized, Map<String, Graph> optimizedCopies) {
        return new Plan(entries, arguments, optimized, frameStates, optimizedCopies, lowered, callees);
    }
}
