package dev.frugal.tests.bench;

import dev.frugal.catalog.Catalog;
import dev.frugal.launcher.bench.Table;
import dev.frugal.pass.Pipeline;
import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Places;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What each pass achieves alone, and what the presets lose without it. It counts operations, and times nothing. */
final class PassTable {
    private static final List<String> PASSES = List.of(
            "bcm",
            "lcm",
            "tcm",
            "spre",
            "ssr",
            "expand",
            "pdce",
            "promote",
            "differencing",
            "reuse",
            "once",
            "forms",
            "inline",
            "rotate",
            "peel",
            "steps",
            "reassociate",
            "unroll");

    private static final Set<String> COUNTED =
            Set.of("add", "sub", "mul", "div", "mod", "call", "load", "store", "get", "lookup");

    /** Fewer executions are mostly those of the warm-up. */
    private static final int LEAST_COUNT = 2000;

    private PassTable() {}

    static Table table(Path corpus) {
        Pipeline standard = Catalog.load().pipeline("default");
        Pipeline max = Catalog.load().pipeline("max");
        Map<String, Long> counts = counts(standard);
        Table table =
                new Table("pass", "Bril, alone", "Bril, `max` without it", "the largest rise in `default` without it");
        table.add("none of them | %s | %s |", bril(corpus, "copyprop,dce"), bril(corpus, "max"));
        for (String pass : PASSES) {
            table.add(
                    "`%s` | %s | %s | %s",
                    pass,
                    bril(corpus, "copyprop," + pass + ",copyprop,dce"),
                    max.passNames().contains(pass)
                            ? bril(corpus, max.without(pass).toString())
                            : "",
                    standard.passNames().contains(pass) ? largestRise(counts, counts(standard.without(pass))) : "");
        }
        return table;
    }

    private static String bril(Path corpus, String passes) {
        return String.format(
                Locale.ROOT, "%.3f", BrilTable.mean(BrilTable.measure(corpus, passes), BrilTable.Row::computations));
    }

    /** By operation and program, over three runs of each program of the redundant group. */
    private static Map<String, Long> counts(Pipeline pipeline) {
        return Places.files(Places.ROOT.resolve("tests/benchmarks/redundant"), ".*\\.(sl|fg)").parallelStream()
                .flatMap(file -> {
                    String name = file.getFileName().toString();
                    Guest.Run run = Guest.count(
                            name,
                            Places.read(file) + "function main() { bench(); bench(); bench(); }",
                            "Passes=" + pipeline);
                    return COUNTED.stream()
                            .map(op -> Map.entry("`" + op + "` in " + name, Math.max(LEAST_COUNT, run.count(op))));
                })
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static String largestRise(Map<String, Long> with, Map<String, Long> without) {
        Map.Entry<String, Double> largest = with.keySet().stream()
                .sorted()
                .map(key -> Map.entry(key, (double) without.get(key) / with.get(key)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow();
        return largest.getValue() < 1.005
                ? "none"
                : String.format(Locale.ROOT, "%.2fx, %s", largest.getValue(), largest.getKey());
    }
}
