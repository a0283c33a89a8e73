package dev.frugal.tests.bench;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.launcher.bench.Scratch;
import dev.frugal.launcher.bench.Table;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Context;

/**
 * Whole-process time and peak memory of a one-line program, against stock SimpleLanguage. That starts through the
 * same script, as Frugal does without its runtime image. It needs GNU time.
 */
public final class Startup {
    private static final int RUNS = 9;

    /** The least that can launch SimpleLanguage. */
    public static final class Stock {
        private Stock() {}

        public static void main(String[] args) throws IOException {
            try (Context context = Context.create("sl")) {
                context.eval(org.graalvm.polyglot.Source.newBuilder("sl", new File(args[0]))
                        .build());
            }
        }
    }

    private Startup() {}

    static Table table(Section.Request request) {
        try (Scratch program = new Scratch(".sl")) {
            Files.writeString(program.path(), "function main() { println(1 + 2); }\n");
            return table(program.path(), request.rounds().orElse(RUNS));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The other test classes register instruments, which need Frugal. */
    private static Path folderOfStockAlone() throws IOException {
        String name = Stock.class.getName().replace('.', '/') + ".class";
        Path folder = Places.ROOT.resolve("tests/target/stock");
        Files.createDirectories(folder.resolve(name).getParent());
        Files.copy(
                Places.ROOT.resolve("tests/target/test-classes").resolve(name), folder.resolve(name), REPLACE_EXISTING);
        return folder;
    }

    private static Table table(Path program, int runs) throws IOException {
        String stockPath = Arrays.stream(System.getenv("FRUGAL_CLASSPATH").split(File.pathSeparator, -1))
                .filter(entry -> entry.matches(".*(truffle-sl|antlr4-runtime).*"))
                .collect(joining(File.pathSeparator, folderOfStockAlone() + File.pathSeparator, ""));
        Map<String, String> commands = new LinkedHashMap<>();
        commands.put(
                "SimpleLanguage",
                "env FRUGAL_LIBRARIES='" + stockPath + "' FRUGAL_MAIN='" + Stock.class.getName() + "' frugal "
                        + program);
        commands.put("`frugal run FILE`", "frugal run " + program);
        commands.put("`FRUGAL_IMAGE=off frugal run FILE`", "env FRUGAL_IMAGE=off frugal run " + program);
        Map<String, List<double[]>> samples = new LinkedHashMap<>();
        for (int run = 0; run < runs; run++) {
            commands.forEach((name, command) -> {
                Shell done = Shell.script(program.getParent(), "/usr/bin/time -f '%e %M' " + command);
                assertThat(done.out()).as(done.err()).isEqualTo("3\n");
                samples.computeIfAbsent(name, _ -> new ArrayList<>())
                        .add(Arrays.stream(done.err().strip().split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray());
            });
        }
        List<double[]> stock = samples.get("SimpleLanguage");
        Table table = new Table("command", "time", "ratio", "peak memory", "ratio");
        samples.forEach((name, own) -> table.add(
                "%s | %.2f s | %.2f | %.0f MiB | %.2f",
                name,
                median(own, 0),
                median(own, 0) / median(stock, 0),
                median(own, 1) / 1024,
                median(own, 1) / median(stock, 1)));
        return table;
    }

    private static double median(List<double[]> samples, int column) {
        return samples.stream().mapToDouble(sample -> sample[column]).sorted().toArray()[samples.size() / 2];
    }
}
