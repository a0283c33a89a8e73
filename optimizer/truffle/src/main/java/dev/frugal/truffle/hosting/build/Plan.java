package dev.frugal.truffle.hosting.build;

import dev.frugal.ir.Graph;
import dev.frugal.truffle.hosting.profile.Callee;
import dev.frugal.truffle.hosting.profile.EntryProfile;
import java.util.List;
import java.util.Map;

/**
 * The graphs of a region and of the copies that it calls.
 *
 * @param arguments the indices of the frame's arguments that follow the slots among the graph's parameters
 */
public record Plan(
        EntryProfile entries,
        List<Integer> arguments,
        Graph graph,
        List<FrameState> frameStates,
        Map<String, Graph> copies,
        Map<String, Callee> callees) {

    public Plan with(Graph optimized, Map<String, Graph> optimizedCopies) {
        return new Plan(entries, arguments, optimized, frameStates, optimizedCopies, callees);
    }
}
