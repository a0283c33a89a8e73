package dev.frugal.pass;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.frugal.analysis.Semantics;
import dev.frugal.check.Verifier;
import dev.frugal.ir.Graph;
import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A sequence of passes with their parameters. It is immutable and thread-safe. */
public final class Pipeline {
    /** Whether the system property {@code frugal.strict} is set: all checks run, and a failing pass is fatal. */
    public static final boolean STRICT = Boolean.getBoolean("frugal.strict");

    /**
     * A pass with its parameters.
     *
     * @param text the step as a list of passes spells it
     * @param hasPlugInCosts whether it names a cost model that is not built in
     */
    public record Step(String text, Pass pass, Map<String, String> parameters, boolean hasPlugInCosts) {}

    /** A pass threw, or left a faulty graph. */
    public static final class PassFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        PassFailure(String pass, Graph graph, Throwable cause) {
            super(
                    "pass " + pass + " failed on " + graph.name() + " ("
                            + (cause.getMessage() == null
                                    ? cause.getClass().getSimpleName()
                                    : cause.getMessage().replaceAll("\\s+", " "))
                            + ")",
                    cause);
        }
    }

    private final List<Step> steps;

    public Pipeline(List<Step> steps) {
        this.steps = List.copyOf(steps);
    }

    public List<Step> steps() {
        return steps;
    }

    public boolean isEmpty() {
        return steps.isEmpty();
    }

    /** The names of the passes, each once. */
    public List<String> passNames() {
        return steps.stream().map(step -> step.pass().name()).distinct().toList();
    }

    /** This pipeline with every run of one pass left out. */
    public Pipeline without(String pass) {
        return new Pipeline(
                steps.stream().filter(step -> !step.pass().name().equals(pass)).toList());
    }

    /** The steps that run one of these passes. */
    public Pipeline only(Set<String> passes) {
        return new Pipeline(steps.stream()
                .filter(step -> passes.contains(step.pass().name()))
                .toList());
    }

    /** Optimizes one function. */
    public Graph run(Graph graph, Semantics semantics) {
        return run(graph, new PassContext(semantics, null), null);
    }

    /** Optimizes one function, and keeps each pass's output and remarks. */
    public Optimization record(Graph graph, Semantics semantics, SourceText source) {
        List<Optimization.Stage> stages = new ArrayList<>();
        run(graph, new PassContext(semantics, source), stages);
        return new Optimization(graph, stages);
    }

    private Graph run(Graph input, PassContext context, @Nullable List<Optimization.Stage> stages) {
        Graph graph = input;
        Map<String, Graph> leftAlone = new HashMap<>();
        for (Step step : steps) {
            context.begin(step);
            if (leftAlone.get(step.text()) != graph) {
                Graph result = run(step, graph, context);
                if (result.equals(graph)) {
                    leftAlone.put(step.text(), graph);
                } else {
                    graph = result;
                }
            }
            if (stages != null) {
                stages.add(new Optimization.Stage(step.text(), graph, context.remarks()));
            }
        }
        if (graph != input && !STRICT) {
            // Once for all built-in passes: a faulty graph is better refused than run.
            try {
                Verifier.verify(input, graph);
            } catch (IllegalStateException fault) {
                throw new PassFailure(toString(), input, fault);
            }
        }
        return graph;
    }

    private static Graph run(Step step, Graph graph, PassContext context) {
        try {
            Graph result = requireNonNull(step.pass().run(graph, context), "it returned no graph");
            if (result != graph && (STRICT || isPlugIn(step.pass()))) {
                Verifier.verify(graph, result);
            }
            return result;
        } catch (RuntimeException | Error failure) {
            throw new PassFailure(step.text(), graph, failure);
        }
    }

    /** Whether a pass or a cost model comes from outside the core. */
    public static boolean isPlugIn(Object part) {
        return part.getClass().getProtectionDomain() != Pipeline.class.getProtectionDomain();
    }

    /** The list of passes that stands for this pipeline. */
    @Override
    public String toString() {
        return isEmpty() ? "none" : steps.stream().map(Step::text).collect(joining(","));
    }
}
