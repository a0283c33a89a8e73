package dev.frugal.truffle.hosting;

import dev.frugal.ir.Graph;
import java.util.List;
import java.util.Map;

/**
 * The optimized graph of a region, of which the program's thread has yet to make nodes.
 *
 * @param arguments the indices of the frame's arguments that follow the slots among the graph's parameters
 */
record Plan(
        Entries entries,
        List<Integer> arguments,
        Graph graph,
        List<Point> points,
        Map<String, Graph> copies,
        Map<String, Glance.Callee> callees) {}
