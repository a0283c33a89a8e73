package dev.frugal.tests.bench;

import dev.frugal.analysis.Semantics;
import dev.frugal.catalog.Catalog;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Type;
import dev.frugal.lang.Frugal;
import dev.frugal.launcher.bench.Table;
import dev.frugal.pass.Pipeline;
import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The time and memory of the {@code default} pipeline on generated functions. */
@State(Scope.Benchmark)
public class Scaling {
    private static final int VARIABLES = 12;
    private static final int DEEPEST_LOOP = 8;
    private static final int TOTAL_INSTRUCTIONS = 10_000;

    @Param({"branchy", "looped"})
    public String shape;

    @Param({"100", "1000", "10000"})
    public int instructions;

    private final List<Graph> graphs = new ArrayList<>();
    private final Pipeline pipeline = Catalog.load().pipeline("default");

    /** Every size gets the same number of instructions in all, so that no one small function's luck decides. */
    @Setup
    public void generate() {
        for (int seed = 0; seed < TOTAL_INSTRUCTIONS / instructions; seed++) {
            Graph graph = Frugal.parse(new SourceText("a.fg", source(shape.equals("looped"), instructions, seed)))
                    .functions()
                    .getFirst();
            Type integer = Frugal.dialect().parseType("small|big");
            graphs.add(new Graph(
                    graph.name(),
                    graph.params(),
                    Collections.nCopies(graph.params().size(), integer),
                    graph.blocks()));
        }
    }

    /** A function on integers of any size, so that every operation is worth moving. */
    public static String source(boolean looped, int instructions, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Supplier<String> variable = () -> "v" + random.nextInt(VARIABLES);
        List<String> all = IntStream.range(0, VARIABLES).mapToObj(v -> "v" + v).toList();
        StringBuilder text = new StringBuilder("function f(" + String.join(", ", all) + ") {\n");
        int depth = 0;
        for (int size = VARIABLES; size < instructions; ) {
            int choice = random.nextInt(10);
            if (choice < (looped ? 3 : 2) && depth < DEEPEST_LOOP) {
                text.append(
                        looped && choice > 0
                                ? "for (i%d = 0; i%1$d < %s; i%1$d += 1) {\n".formatted(depth, variable.get())
                                : "if (" + variable.get() + " < " + variable.get() + ") {\n");
                size += looped && choice > 0 ? 6 : 3;
                depth++;
            } else if (choice < 5 && depth > 0) {
                text.append("}\n");
                depth--;
            } else {
                // Half of the variables never change, and their terms are the redundant ones.
                text.append("v%d = v%<d + %s %c %s;\n"
                        .formatted(
                                random.nextInt(VARIABLES / 2),
                                variable.get(),
                                "+-**/".charAt(random.nextInt(5)),
                                variable.get()));
                size += 2;
            }
        }
        return text + "}".repeat(depth) + "return " + String.join(" + ", all) + ";\n}\n";
    }

    @Benchmark
    public List<Graph> optimize() {
        return graphs.stream()
                .map(graph -> pipeline.run(graph, Semantics.withoutCalls(Frugal.dialect())))
                .toList();
    }

    private static Collection<RunResult> measure() {
        try {
            return new Runner(new OptionsBuilder()
                            .include(Scaling.class.getName())
                            .mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.MILLISECONDS)
                            .forks(1)
                            .jvmArgsAppend("-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch")
                            .warmupIterations(4)
                            .warmupTime(TimeValue.seconds(2))
                            .measurementIterations(2)
                            .measurementTime(TimeValue.seconds(1))
                            .addProfiler(GCProfiler.class)
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .run();
        } catch (RunnerException e) {
            throw new IllegalStateException(e);
        }
    }

    static Table table() {
        Table table = new Table("shape", "instructions", "ms", "MB allocated");
        measure().stream()
                .sorted(Comparator.comparing(run -> run.getParams().getParam("shape")))
                .forEach(run -> {
                    int size = Integer.parseInt(run.getParams().getParam("instructions"));
                    double share = (double) size / TOTAL_INSTRUCTIONS;
                    table.add(
                            "%s | %,d | %.1f | %.1f",
                            run.getParams().getParam("shape"),
                            size,
                            run.getPrimaryResult().getScore() * share,
                            run.getSecondaryResults().get("gc.alloc.rate.norm").getScore() * share / 1e6);
                });
        return table;
    }
}
