package dev.frugal.tests.conformance;

import dev.frugal.tests.support.Places;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.io.FileSystem;
import org.graalvm.polyglot.io.IOAccess;

/** Compares stock GraalJS with the adapter forced on, on ECMAScript's conformance suite. A test need not pass, only end alike. */
public final class Test262 {
    /** A few tests go through all of Unicode, and would take most of the time. */
    private static final int SECONDS_ON_STOCK = 3;

    private static final int SECONDS_ADAPTED = 120;

    private static final Map<String, String> FORCED =
            Map.of("frugal-js.Passes", "default", "frugal-js.Tier", "static", "frugal-js.Threshold", "1");

    enum Verdict {
        AGREE,
        DIFFER,
        SKIPPED
    }

    /** @param ending the first error with its place, or nothing */
    private record Outcome(String output, String ending, boolean ranOutOfTime) {}

    private Test262() {}

    public static void main(String[] args) {
        if (args.length == 0) {
            refuse("name a checkout of https://github.com/tc39/test262");
        }
        Path checkout = Path.of(args[0]);
        List<Path> folders = (args.length == 1 ? Stream.of("") : Stream.of(args).skip(1))
                .map(checkout.resolve("test")::resolve)
                .toList();
        Stream.concat(Stream.of(checkout.resolve("harness")), folders.stream())
                .filter(Files::notExists)
                .forEach(missing -> refuse("there is no " + missing));
        Map<Verdict, Long> counts = compare(checkout, folders, System.out::println);
        System.out.println(Stream.of(Verdict.values())
                .map(verdict ->
                        counts.getOrDefault(verdict, 0L) + " " + verdict.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", ")));
        System.exit(counts.containsKey(Verdict.DIFFER) ? 1 : 0);
    }

    private static void refuse(String reason) {
        System.err.println("test262: " + reason);
        System.exit(2);
    }

    static Map<Verdict, Long> compare(Path checkout, List<Path> folders, Consumer<String> differences) {
        List<Path> files = folders.stream()
                .flatMap(folder -> Places.files(folder, "(?!.*_FIXTURE).*\\.js").stream())
                .collect(Collectors.toCollection(ArrayList::new));
        // The slow tests lie together, and would all fall to one thread.
        Collections.shuffle(files, new Random(0));
        return files.parallelStream()
                .collect(Collectors.groupingBy(
                        file -> compare(Test262Case.read(checkout, file), differences),
                        () -> new EnumMap<>(Verdict.class),
                        Collectors.counting()));
    }

    private static Verdict compare(Test262Case test, Consumer<String> differences) {
        if (!test.isRepeatable()) {
            return Verdict.SKIPPED;
        }
        List<Source> sources = test.sources();
        Outcome expected = run(sources, Map.of(), SECONDS_ON_STOCK);
        if (expected.ranOutOfTime()) {
            return Verdict.SKIPPED;
        }
        Outcome actual = run(sources, FORCED, SECONDS_ADAPTED);
        if (actual.equals(expected)) {
            return Verdict.AGREE;
        }
        differences.accept(test.file() + "\nexpected " + expected + "\nbut got  " + actual);
        return Verdict.DIFFER;
    }

    /** A warning that the optimizer failed lands in the output. */
    private static Outcome run(List<Source> sources, Map<String, String> options, int seconds) {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        CompletableFuture<Boolean> isLate = new CompletableFuture<>();
        try (Context context = Context.newBuilder("js")
                .out(output)
                .err(output)
                .allowIO(IOAccess.newBuilder()
                        .fileSystem(FileSystem.newReadOnlyFileSystem(FileSystem.newDefaultFileSystem()))
                        .build())
                .allowExperimentalOptions(true)
                .option("engine.Compilation", "false")
                .option("js.test262-mode", "true")
                .options(options)
                .build()) {
            var _ = isLate.completeOnTimeout(true, seconds, TimeUnit.SECONDS).thenAccept(late -> {
                if (late) {
                    context.close(true);
                }
            });
            try {
                sources.forEach(context::eval);
            } finally {
                isLate.complete(false);
            }
            return new Outcome(output.toString(StandardCharsets.UTF_8), "", isLate.join());
        } catch (PolyglotException e) {
            return new Outcome(
                    output.toString(StandardCharsets.UTF_8),
                    e.getMessage() + " at " + e.getSourceLocation(),
                    isLate.getNow(false));
        }
    }
}
