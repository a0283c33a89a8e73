package dev.frugal.tests.fuzz;

import static java.util.stream.Collectors.joining;

import dev.frugal.tests.support.Guest;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;

/** Compares a generated program under no passes with itself under other settings, and shrinks it if they differ. */
final class Differential {
    private static final List<String> STEPS = List.of(
            "bcm",
            "lcm",
            "lcm",
            "tcm",
            "tcm",
            "spre",
            "ssr",
            "ssr",
            "ssr(min=8)",
            "expand",
            "expand(k=1)",
            "expand(min=8)",
            "rotate",
            "rotate",
            "peel",
            "steps",
            "split",
            "fold",
            "copyprop",
            "coalesce",
            "dce",
            "cleanup");

    /** One way to run a program. A null engine interprets. */
    record Setting(Engine engine, String name, List<String> options) {
        Guest.Behaviour run(Statement program) {
            String[] words = options.toArray(new String[0]);
            return (engine == null
                            ? Guest.interpret(name, program.text(), words)
                            : Guest.run(engine, name, program.text(), false, words))
                    .behaviour();
        }
    }

    private Differential() {}

    /**
     * An engine that compiles almost at once. A tiny program is then compiled again at each new path, which Graal would
     * report as a deoptimization cycle; the tests of compilation look for real ones.
     */
    static Engine compiler() {
        return Guest.compiler(4)
                .option("compiler.DeoptCycleDetectionThreshold", "-1")
                .build();
    }

    /** Checks the program of one seed in both tiers, and returns a report of each difference. */
    static List<String> check(long seed, Engine compiler) {
        SplittableRandom random = new SplittableRandom(~seed);
        String name = seed % 3 == 0 ? "fuzz.sl" : "fuzz.fg";
        Statement program = new Generator(seed, name.endsWith(".sl")).program();
        List<Setting> settings = new ArrayList<>(List.of(
                new Setting(compiler, name, List.of("Passes=" + passes(random), "Tier=static", "Threshold=2")),
                new Setting(
                        compiler,
                        name,
                        List.of(
                                "Passes=" + passes(random),
                                "Threshold=" + random.nextInt(1, 7),
                                "FailGuardsAt=" + Math.max(0, random.nextInt(-8, 4))))));
        if (name.endsWith(".sl")) {
            settings.add(new Setting(null, "stock", List.of()));
        }
        Guest.Behaviour expected = plain(name, program);
        return settings.stream()
                .filter(setting -> !agrees(expected, setting, program))
                .map(setting -> "seed " + seed + ": " + report(name, setting, program))
                .toList();
    }

    private static String passes(SplittableRandom random) {
        return switch (random.nextInt(10)) {
            case 0 -> "default";
            case 1 -> "max";
            default ->
                random.ints(random.nextInt(2, 7), 0, STEPS.size())
                        .mapToObj(STEPS::get)
                        .collect(joining(","));
        };
    }

    private static Guest.Behaviour plain(String name, Statement program) {
        return new Setting(null, name, List.of("Passes=none")).run(program);
    }

    static boolean differs(String name, Setting setting, Statement program) {
        return !agrees(plain(name, program), setting, program);
    }

    private static boolean agrees(Guest.Behaviour expected, Setting setting, Statement program) {
        try {
            Guest.Behaviour actual = setting.run(program);
            // SimpleLanguage words its errors differently, and not all of them have a place.
            return setting.name().equals("stock")
                    ? actual.output().equals(expected.output())
                            && actual.result().equals(expected.result())
                            && actual.error().isEmpty() == expected.error().isEmpty()
                    : actual.equals(expected);
        } catch (PolyglotException internal) {
            return false;
        }
    }

    /** The smallest part of the program found that still differs. */
    static Statement shrink(String name, Setting setting, Statement program) {
        Statement smallest = program;
        for (int skipped = 0; ; ) {
            Statement candidate = smallest.smaller().skip(skipped).findFirst().orElse(null);
            if (candidate == null) {
                return smallest;
            }
            if (isClosed(candidate) && differs(name, setting, candidate)) {
                smallest = candidate;
            } else {
                skipped++;
            }
        }
    }

    /** Whether the program is still whole: taking a loop's body out of it can strand a break, or change its loop. */
    private static boolean isClosed(Statement program) {
        return program.body().stream().allMatch(part -> hasNoStrayJump(part, false))
                && program.text().contains("function main");
    }

    private static boolean hasNoStrayJump(Statement statement, boolean mayJump) {
        if (statement.body().isEmpty()) {
            return mayJump || !statement.opening().matches(".*\\b(break|continue);.*");
        }
        boolean inside = statement.opening().startsWith("if")
                ? mayJump
                : statement.closing().matches("}|} while.*");
        return statement.body().stream().allMatch(part -> hasNoStrayJump(part, inside));
    }

    private static String report(String name, Setting setting, Statement program) {
        Statement smallest = shrink(name, setting, program);
        String actual;
        try {
            actual = setting.run(smallest).toString();
        } catch (PolyglotException internal) {
            StringWriter trace = new StringWriter();
            internal.printStackTrace(new PrintWriter(trace));
            actual = trace.toString();
        }
        return setting.name() + " " + setting.options() + (setting.engine() == null ? "" : ", compiled")
                + smallest.text() + "expected " + plain(name, smallest) + "\nbut got  " + actual;
    }
}
