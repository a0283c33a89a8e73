package dev.frugal.reuse;

import static dev.frugal.dataflow.Problem.Paths.ALL;
import static java.util.Objects.requireNonNull;

import dev.frugal.cost.Nodes;
import dev.frugal.dataflow.BitTable;
import dev.frugal.dataflow.Problem;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import dev.frugal.motion.NodeFlow;
import dev.frugal.motion.NodePlaces;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Traces operands back through the assignments that still hold. In {@code t = a + n; x = f(t)}, a loop assigns {@code t}
 * on every trip, but {@code x} depends on {@code a} and {@code n} alone.
 */
final class Origins {
    /** The assignments that one operand is traced through. */
    private static final int LARGEST_ORIGIN = 24;

    private record Assignment(Var dest, Op op, List<Operand> inputs) {}

    /** An assignment with its column in the tables, and the memory that it reads anywhere. */
    private record Traced(Assignment assignment, int column, Set<Reading> readings) {}

    private final Map<Operand, List<Traced>> byVariable = new HashMap<>();
    private final BitTable holds;
    private int budget;

    /** Prepares for questions about the given operands. */
    Origins(Nodes nodes, NodePlaces places, Collection<Operand> operands) {
        Map<Operand, Map<Assignment, List<Integer>>> untraced = assignments(nodes);
        List<Dependence> dependences = new ArrayList<>();
        List<List<Integer>> columns = new ArrayList<>();
        Deque<Operand> work = new ArrayDeque<>(operands);
        while (!work.isEmpty()) {
            Operand variable = work.poll();
            untraced.getOrDefault(variable, Map.of()).forEach((assignment, at) -> {
                if (columns.size() < Dependence.limit(nodes)) {
                    Set<Reading> readings = new LinkedHashSet<>();
                    at.forEach(n -> readings.add(Reading.of(requireNonNull(nodes.instr(n)), n, nodes, places)));
                    readings.removeIf(reading -> reading.heaps() == 0);
                    Set<Operand> mentioned = new HashSet<>(assignment.inputs());
                    mentioned.add(variable);
                    byVariable
                            .computeIfAbsent(variable, _ -> new ArrayList<>())
                            .add(new Traced(assignment, columns.size(), readings));
                    dependences.add(new Dependence(mentioned, readings, false));
                    columns.add(at);
                    work.addAll(assignment.inputs());
                }
            });
            untraced.remove(variable);
        }
        BitTable made = new BitTable(nodes.size(), columns.size());
        for (int column = 0; column < columns.size(); column++) {
            for (int n : columns.get(column)) {
                made.set(n, column);
            }
        }
        holds = Problem.forward(new NodeFlow(nodes), ALL)
                .gen(made)
                .kill(new Changes(nodes, places, dependences).changed())
                .solve()
                .before();
    }

    /** The nodes of each assignment of a term or a copy that leaves its own operands as they were. */
    private static Map<Operand, Map<Assignment, List<Integer>>> assignments(Nodes nodes) {
        Map<Operand, Map<Assignment, List<Integer>>> found = new HashMap<>();
        for (int n = 0; n < nodes.size(); n++) {
            if (nodes.instr(n) instanceof Instr instr
                    && instr.dest() instanceof Var dest
                    && !instr.inputs().contains(dest)
                    && nodes.meaning(n).effects().isTerm()) {
                Op op = Dependence.passesOn(instr) ? Copy.COPY : instr.op().generic();
                found.computeIfAbsent(dest, _ -> new LinkedHashMap<>())
                        .computeIfAbsent(new Assignment(dest, op, instr.inputs()), _ -> new ArrayList<>())
                        .add(n);
            }
        }
        return found;
    }

    /** Traces the operands at a node's entry. */
    Sources at(int node, List<Operand> operands) {
        Sources sources = new Sources(new ArrayList<>(), new HashMap<>(), new LinkedHashSet<>());
        for (Operand operand : operands) {
            budget = LARGEST_ORIGIN;
            sources.origins().add(trace(node, operand, sources));
        }
        return sources;
    }

    private Origin trace(int node, Operand operand, Sources sources) {
        Origin origin = new Origin.Given(operand);
        for (Traced traced : byVariable.getOrDefault(operand, List.of())) {
            if (budget > 0 && holds.get(node, traced.column())) {
                budget--;
                List<Origin> inputs = new ArrayList<>();
                traced.assignment().inputs().forEach(input -> inputs.add(trace(node, input, sources)));
                traced.readings().forEach(reading -> sources.readings().add(reading.watching(inputs::get)));
                Op op = traced.assignment().op();
                origin = op == Copy.COPY ? inputs.getFirst() : new Origin.Computed(op, inputs);
                break;
            }
        }
        sources.holders().putIfAbsent(origin, operand);
        return origin;
    }
}
