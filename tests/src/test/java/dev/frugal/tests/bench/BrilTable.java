package dev.frugal.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.frugal.launcher.bench.Table;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Executed work on Bril's benchmarks, as ratios to the unoptimized programs. An independent interpreter does the
 * counting, and its output must be the expected one.
 */
public final class BrilTable {
    /** The system's Python comes first: a version manager's is slower to start, and is often built without optimization. */
    private static final String PYTHON =
            Files.isExecutable(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";

    /** A line of {@code peers.tsv}. */
    public record Peer(
            String name, Path file, long instructions, long computations, long afterLvn, long afterLlvm, long floor) {}

    public record Row(Peer peer, double instructions, double computations, double size) {}

    private record Program(Peer peer, String json) {}

    /** Most passes leave most programs as some other pipeline has left them. */
    private static final Map<Program, Row> COUNTED = new ConcurrentHashMap<>();

    private BrilTable() {}

    public static List<String> arguments(Path program) {
        Matcher comment = Pattern.compile("#\\s*ARGS:(.*)").matcher(Places.read(program));
        return comment.find() && !comment.group(1).isBlank()
                ? List.of(comment.group(1).strip().split("\\s+", -1))
                : List.of();
    }

    public static List<Peer> peers(Path corpus) {
        return Places.read(corpus.resolve("peers.tsv"))
                .lines()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(cells -> new Peer(
                        cells[0],
                        corpus.resolve("benchmarks/" + cells[0] + ".bril"),
                        Long.parseLong(cells[2]),
                        Long.parseLong(cells[3]),
                        Long.parseLong(cells[cells[4].isEmpty() ? 2 : 4]),
                        Long.parseLong(cells[5]),
                        Long.parseLong(cells[6])))
                .toList();
    }

    public static List<Row> measure(Path corpus, String passes) {
        return peers(corpus).parallelStream()
                .map(peer -> measure(corpus.resolve("../../tools/bril_count.py").toAbsolutePath(), peer, passes))
                .toList();
    }

    private static Row measure(Path referee, Peer peer, String passes) {
        String optimized = Shell.frugal("opt", "--emit=json", "--passes=" + passes, peer.file())
                .out();
        return COUNTED.computeIfAbsent(new Program(peer, optimized), _ -> count(referee, peer, optimized));
    }

    private static Row count(Path referee, Peer peer, String optimized) {
        try {
            Path json = Files.writeString(Files.createTempFile("frugal", ".json"), optimized);
            Shell run = Shell.script(
                    json.getParent(),
                    PYTHON + " '" + referee + "' '" + json + "' " + String.join(" ", arguments(peer.file())));
            Files.delete(json);
            assertThat(run.out())
                    .as(peer.name() + run.err())
                    .isEqualTo(Places.read(Path.of(peer.file().toString().replaceAll("bril$", "out"))));
            long[] counts = run.err()
                    .lines()
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .toArray();
            // A count of zero would make the geometric mean zero, so it counts as one.
            return new Row(
                    peer,
                    (double) counts[0] / peer.instructions(),
                    (double) Math.max(counts[1], 1) / peer.computations(),
                    (double) size(optimized)
                            / size(Shell.frugal("opt", "--emit=json", "--passes=none", peer.file())
                                    .out()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int size(String json) throws IOException {
        return new ObjectMapper().readTree(json).findValues("op").size();
    }

    public static double mean(List<Row> rows, ToDoubleFunction<Row> ratio) {
        return Math.exp(
                rows.stream().mapToDouble(ratio).map(Math::log).average().orElseThrow());
    }

    static Table table(Path corpus) {
        Table table = new Table(
                "optimizer", "computations", "instructions", "most computations", "largest size", "ahead of `max` on");
        List<Row> rows = List.of();
        for (String passes : List.of("default", "max")) {
            rows = measure(corpus, passes);
            table.add(
                    "Frugal `%s` | %.3f | %.3f | %.3f | %.1f |",
                    passes,
                    mean(rows, Row::computations),
                    mean(rows, Row::instructions),
                    rows.stream().mapToDouble(Row::computations).max().orElseThrow(),
                    rows.stream().mapToDouble(Row::size).max().orElseThrow());
        }
        table.add(
                "LLVM 19 | %.3f | | | | %s",
                mean(rows, row -> (double) row.peer().afterLlvm() / row.peer().computations()),
                behind(rows, Peer::afterLlvm));
        table.add(
                "perfect PRE alone | %.3f | | | | %s",
                mean(rows, row -> (double) row.peer().floor() / row.peer().computations()), behind(rows, Peer::floor));
        table.add(
                "Bril's `lvn` and `tdce+` | | %.3f | | |",
                mean(rows, row -> (double) row.peer().afterLvn() / row.peer().instructions()));
        return table;
    }

    private static String behind(List<Row> rows, ToLongFunction<Peer> other) {
        List<String> names = rows.stream()
                .filter(row ->
                        Math.round(row.computations() * row.peer().computations()) > other.applyAsLong(row.peer()))
                .map(row -> row.peer().name())
                .toList();
        return names.isEmpty() ? "none" : String.join(", ", names);
    }
}
