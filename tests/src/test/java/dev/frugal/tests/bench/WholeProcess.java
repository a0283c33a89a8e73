package dev.frugal.tests.bench;

import static java.util.stream.Collectors.joining;

import dev.frugal.launcher.bench.ColdTrial;
import dev.frugal.launcher.bench.Comparison;
import dev.frugal.launcher.bench.Round;
import dev.frugal.launcher.bench.Scratch;
import dev.frugal.launcher.bench.SpeedupTable;
import dev.frugal.launcher.bench.Table;
import dev.frugal.tests.support.Places;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What the passes cost {@code frugal run} from start to exit, on programs that have little for them to remove.
 *
 * @param programs their texts, by their files' names
 */
record WholeProcess(Function<Section.Request, Map<String, String>> programs) {
    private static final int LUKEWARM_FUNCTIONS = 1000;

    /** The argument is ignored. It keeps a pure bench() from leaving the loop, though a table within may still serve the next call. */
    private static final String MAIN =
            "\nfunction main() { for (i = 0; i < %d; i += 1) { result = bench(i); } println(result); }\n";

    /** The adapter would see that bench() ignores its argument. It moves no use of {@code call} out of a loop. */
    private static final String SCRIPT_MAIN =
            "\n{ let result; for (let i = 0; i < %d; i += 1) { result = bench.call(undefined); } print(result); }\n";

    /** Each program of a section repeats its {@code bench} for as long as given, were it at that section's speed from the start. */
    static WholeProcess ordinary(String section, int millis) {
        return new WholeProcess(request -> {
            Table peak = request.published().apply(section);
            Map<String, String> texts = new LinkedHashMap<>();
            for (List<String> row : peak.programs()) {
                String name = row.getFirst();
                long calls = Math.max(Math.round(millis * 1e6 / peak.nanos(name)), 1);
                texts.put(
                        name,
                        Places.read(Group.PROGRAMS.resolve("ordinary").resolve(name))
                                + (name.endsWith(".js") ? SCRIPT_MAIN : MAIN).formatted(calls));
            }
            return texts;
        });
    }

    /** Many functions, each of which loops just long enough to count as hot and is never called again. */
    static WholeProcess lukewarm(String ending) {
        String text = IntStream.range(0, LUKEWARM_FUNCTIONS)
                        .mapToObj(f ->
                                "function f%d(x) { for (i = 0; i < 60; i += 1) { x = (x * %d + i) %% 9973; } return x; }\n"
                                        .formatted(f, f + 2))
                        .collect(joining())
                + IntStream.range(0, LUKEWARM_FUNCTIONS)
                        .mapToObj(f -> "  x = f" + f + "(x);\n")
                        .collect(joining("", "function main() {\n  x = 1;\n", "  println(x);\n}\n"));
        return new WholeProcess(_ -> Map.of(
                "lukewarm." + ending,
                ending.equals("js") ? text.replace("println", "print").replace("(i =", "(let i =") + "main();" : text));
    }

    Table measure(SpeedupTable table, int usualRounds, Section.Request request) {
        int rounds = request.rounds().orElse(usualRounds);
        Map<String, Comparison> rows = new LinkedHashMap<>();
        programs.apply(request).forEach((name, text) -> {
            if (request.only().test(name)) {
                try (Scratch file = new Scratch(name)) {
                    Files.writeString(file.path(), text);
                    List<ColdTrial.Command> commands =
                            List.of(command(Group.NONE, file.path()), command(Group.DEFAULT, file.path()));
                    if (rows.isEmpty()) {
                        // The first run may have to make the AOT cache.
                        new ColdTrial(name, commands.subList(0, 1)).fork(Duration.ZERO, 1);
                    }
                    rows.put(name, Peak.compare(new ColdTrial(name, commands), rounds));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        });
        return table.of(rows, Round.Code.UNKNOWN);
    }

    private static ColdTrial.Command command(String passes, Path file) {
        return new ColdTrial.Command(
                passes,
                List.of(
                        "env",
                        "-u",
                        "FRUGAL_MAIN",
                        "-u",
                        "FRUGAL_CLASSPATH",
                        Places.LAUNCHER.toString(),
                        "run",
                        "--passes=" + passes,
                        file.toString()));
    }
}
