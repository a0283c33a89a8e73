package dev.frugal.tests.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.frugal.launcher.bench.Table;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** How often {@code explain} opens on what a fix has changed, and how often it claims waste in an ordinary program. */
final class ExplainTable {
    private static final Path BENCHMARKS = Places.ROOT.resolve("tests/benchmarks");
    private static final int ROUNDS = 10;

    private ExplainTable() {}

    static Table table(Section.Request request) {
        Table table = new Table("programs", "what is asked", "met", "missed by");
        List<String> labels =
                Places.read(BENCHMARKS.resolve("fixes/lines.tsv")).lines().toList();
        for (String group : List.of("slow", "later")) {
            add(
                    table,
                    request,
                    "fixes/" + group,
                    "the first entry is a labelled line",
                    _ -> "const given = setup(); let sum = 0;\nfor (let r = 0; r < %d; r++) sum += slow(given);",
                    (name, entries) -> labels.stream()
                            .filter(line -> line.startsWith(group + "/" + name + "\t"))
                            .anyMatch(line -> List.of(line.split("\\s", -1))
                                    .contains(entries.at("/0/line").asText("none"))));
        }
        add(
                table,
                request,
                "ordinary",
                "no entry claims waste",
                name -> name.endsWith(".js")
                        ? "let sum = 0;\nfor (let r = 0; r < %d; r++) sum += bench();"
                        : "function main() { for (r = 0; r < %d; r += 1) { last = bench(); } }",
                (_, entries) -> entries.findValues("waste").stream().allMatch(JsonNode::isNull));
        return table;
    }

    private static void add(
            Table table,
            Section.Request request,
            String group,
            String asked,
            Function<String, String> driver,
            BiPredicate<String, JsonNode> isMet) {
        List<String> missed = new ArrayList<>();
        int all = 0;
        for (Path program : Places.files(BENCHMARKS.resolve(group), ".*\\.(js|fg)")) {
            String name = program.getFileName().toString();
            if (request.only().test(name)) {
                all++;
                JsonNode entries = entries(
                        name, Places.read(program) + "\n" + driver.apply(name).formatted(ROUNDS));
                if (!isMet.test(name, entries)) {
                    missed.add(name + ":" + entries.at("/0/line"));
                }
            }
        }
        table.add("`%s` | %s | %d of %d | %s", group, asked, all - missed.size(), all, String.join(", ", missed));
    }

    private static JsonNode entries(String name, String text) {
        try {
            Path folder = Files.createDirectories(Places.ROOT.resolve("tests/target/explain"));
            Path summary = folder.resolve(name + ".json");
            // The order of the entries does not depend on the passes.
            Shell run = Shell.frugal(
                    "explain", "--passes=none", Files.writeString(folder.resolve(name), text), "-o", summary);
            if (run.status() != 0) {
                throw new IllegalStateException(run.err());
            }
            return new ObjectMapper().readTree(summary.toFile()).get("entries");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
