package dev.frugal.tests.fuzz;

import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Hosted;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;

/** Compares a generated program on a stock interpreter with itself under that interpreter's adapter. */
public final class HostedDifferential {
    private static final int COMPILE_EVERY = 499;
    private static final int MOST_REPORTS = 5;

    private final String language;
    private final Statement program;
    private final List<String> options;
    private final Supplier<Engine.Builder> engine;
    private boolean wasOptimized;

    HostedDifferential(String language, long seed, boolean compiles) {
        boolean repeats = language.equals("js") && seed % 2 == 0;
        this.language = language;
        program = repeats
                ? new Repetitions(seed).program()
                : language.equals("js") ? new Scripts(seed).program() : new Generator(seed, true).program();
        SplittableRandom random = new SplittableRandom(~seed);
        String passes = repeats && random.nextInt(4) > 0 ? "default" : Pipelines.draw(random);
        options = List.of(
                "Passes=" + passes,
                (passes.matches("default|max") && !repeats) || random.nextBoolean() ? "Tier=static" : "Tier=adaptive",
                "Threshold=" + random.nextInt(1, 7),
                "FailGuardsAt=" + Math.max(0, random.nextInt(repeats ? -40 : -9, 5)));
        boolean shares = random.nextInt(5) == 0;
        engine = () -> compiles
                ? Differential.compiler()
                        .option("compiler.TreatPerformanceWarningsAsErrors", "none")
                        .option("engine.SingleTierCompilationThreshold", "20")
                : shares ? Hosted.interpreter() : null;
    }

    boolean wasOptimized() {
        return wasOptimized;
    }

    /** A report of the smallest part of the program found that differs, or nothing. */
    List<String> check() {
        Statement smallest = program;
        if (difference(smallest).isEmpty()) {
            return List.of();
        }
        for (int skipped = 0;
                smallest.smaller().skip(skipped).findFirst().orElse(null) instanceof Statement candidate; ) {
            // SimpleLanguage's loops count in statements of their own.
            if ((language.equals("js") || Differential.isClosed(candidate))
                    && !difference(candidate).isEmpty()) {
                smallest = candidate;
            } else {
                skipped++;
            }
        }
        return List.of(options + "\n" + smallest.text() + difference(smallest));
    }

    String difference(Statement code) {
        JavaSide onStock = new JavaSide();
        JavaSide adapted = new JavaSide();
        Guest.Behaviour expected = run(null, code, List.of(), onStock).behaviour();
        try {
            Hosted.Run run = run(engine.get(), code, options, adapted);
            wasOptimized |= run.statistics() != null && run.statistics().tierUps() > 0;
            // A warning that the optimizer failed is among the remarks.
            return run.behaviour().equals(expected) && run.remarks().isEmpty()
                    ? adapted.keptBeyond(onStock)
                    : "expected " + expected + "\nbut got  " + run.behaviour() + run.remarks();
        } catch (PolyglotException internal) {
            return internal + " "
                    + Stream.of(internal.getStackTrace()).limit(12).toList();
        }
    }

    private Hosted.Run run(Engine.Builder shared, Statement code, List<String> settings, JavaSide java) {
        return Hosted.run(shared, language, code.text(), settings, language.equals("js") ? java.globals() : Map.of());
    }

    /** The long run. One program in {@value #COMPILE_EVERY} is compiled by Graal. */
    public static void main(String[] args) {
        System.setProperty("frugal.strict", "true");
        long first = args.length > 2 ? Long.parseLong(args[2]) : 0;
        AtomicLong done = new AtomicLong();
        AtomicLong optimized = new AtomicLong();
        AtomicLong failed = new AtomicLong();
        LongStream.range(first, first + Long.parseLong(args[1]))
                .parallel()
                .filter(_ -> failed.get() < MOST_REPORTS)
                .forEach(seed -> {
                    HostedDifferential trial = new HostedDifferential(args[0], seed, seed % COMPILE_EVERY == 1);
                    trial.check().forEach(report -> {
                        System.out.println("seed " + seed + ": " + report);
                        failed.incrementAndGet();
                    });
                    optimized.addAndGet(trial.wasOptimized() ? 1 : 0);
                    if (done.incrementAndGet() % 1000 == 0) {
                        System.err.println(done + " programs");
                    }
                });
        System.out.println(
                done.get() - failed.get() + " passed, " + failed + " failed; " + optimized + " had code replaced");
        System.exit(failed.get() == 0 ? 0 : 1);
    }
}
