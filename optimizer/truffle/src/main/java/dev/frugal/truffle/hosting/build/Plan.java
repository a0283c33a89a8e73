package dev.frugal.truffle.hosting.build;

import dev.frugal.ir.Graph;
import dev.frugal.ir.Memo;
import dev.frugal.ir.Seek;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.profile.Callee;
import dev.frugal.truffle.hosting.profile.EntryProfile;
import dev.frugal.truffle.hosting.profile.Part;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The graphs of a region and of the copies that it calls.
 *
 * @param arguments the indices of the frame's arguments that follow the slots among the graph's  parameters
 * @param lowered the copies as no pass has changed them
 * @param marks for the checking mode, by the frame states of the polls that stand for them
 */
public record Plan(
        EntryProfile entries,
        List<Integer> arguments,
        Graph graph,
        List<FrameState> frameStates,
        Map<String, Graph> copies,
        Map<String, Graph> lowered,
        Map<String, Callee> callees,
        Map<Integer, Mark> marks) {

    /** Where the source has an operation that stores nothing. The operator is null for a call. */
    public record Mark(Part part, @Nullable Operator operator) {}

    /** Whether the graph keeps an index or a result. */
    public static boolean keepsTables(Graph graph) {
        return graph.instrs().anyMatch(instr -> instr.op() instanceof Seek || instr.op() instanceof Memo);
    }

    public Plan with(Graph optimized, Map<String, Graph> optimizedCopies) {
        return new Plan(entries, arguments, optimized, frameStates, optimizedCopies, lowered, callees, marks);
    }
}
