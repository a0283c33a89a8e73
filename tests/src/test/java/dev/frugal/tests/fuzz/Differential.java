package dev.frugal.tests.fuzz;

import dev.frugal.pass.Pipeline;
import dev.frugal.tests.support.Guest;
import dev.frugal.text.InputError;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;

/** Compares a generated program under no passes with itself under other settings, and shrinks it if they differ. */
final class Differential {
    /** The option that stands for running what {@code frugal opt} writes. */
    private static final String WRITTEN = "Written=";

    /** One way to run a program. A null engine interprets. */
    record Setting(Engine engine, String name, List<String> options) {
        Guest.Behaviour run(Statement program) {
            if (isWritten()) {
                String passes = options.getFirst().substring(WRITTEN.length());
                return name.endsWith(".bril")
                        ? Written.bril(program.text(), passes)
                        : Written.frugal(name, program.text(), passes);
            }
            String[] words = options.toArray(new String[0]);
            return (engine == null
                            ? Guest.interpret(name, program.text(), words)
                            : Guest.run(engine, name, program.text(), false, words))
                    .behaviour();
        }

        boolean isWritten() {
            return !options.isEmpty() && options.getFirst().startsWith(WRITTEN);
        }

        /** The setting that this one must agree with. */
        Setting plain() {
            return new Setting(
                    null,
                    name.equals("stock") ? "fuzz.sl" : name,
                    List.of(isWritten() && name.endsWith(".bril") ? WRITTEN + "none" : "Passes=none"));
        }
    }

    private Differential() {}

    /**
     * An engine that compiles almost at once. A tiny program is then compiled again at each new path, which Graal would
     * report as a deoptimization cycle; the tests of compilation look for real ones. Truffle's own roots for calls
     * from the host are left out, since they draw performance warnings.
     */
    static Engine.Builder compiler() {
        return Guest.compiler(4)
                .option("compiler.DeoptCycleDetectionThreshold", "-1")
                .option("engine.CompileOnly", "~org.graalvm.polyglot.");
    }

    /** The program of a seed. Of every sixteen, one is SimpleLanguage, twelve are Frugal and three are Bril. */
    static Algebra.Program program(long seed) {
        int sort = Math.floorMod(seed, 16);
        if (Math.floorMod(seed, 32) == 31) {
            return Lookups.program(seed);
        }
        if (sort >= 13) {
            return Mixtures.program(seed);
        }
        if (sort >= 10) {
            return Control.program(seed, false);
        }
        if (sort == 2 || sort == 5) {
            return Handled.atTimes(Aliasing.program(seed, false), seed);
        }
        if (sort == 9) {
            return Handled.atTimes(Recurrences.program(seed), seed);
        }
        return sort < 2
                ? new Algebra.Program(sort == 0 ? "fuzz.sl" : "fuzz.fg", new Generator(seed, sort == 0).program())
                : Handled.atTimes(Algebra.program(seed, sort >= 6, false), seed);
    }

    /** Checks the program of one seed in both tiers and as {@code opt} writes it, and returns a report of each difference. */
    static List<String> check(long seed, Engine compiler) {
        SplittableRandom random = new SplittableRandom(~seed);
        Algebra.Program program = program(seed);
        String name = program.name();
        List<Setting> settings = new ArrayList<>(List.of(
                new Setting(compiler, name, List.of("Passes=" + Pipelines.draw(random), "Tier=static", "Threshold=2")),
                new Setting(
                        compiler,
                        name,
                        List.of(
                                "Passes=" + Pipelines.draw(random),
                                "Threshold=" + (random.nextInt(4) == 0 ? 10 : random.nextInt(1, 7)),
                                "FailGuardsAt=" + Math.max(0, random.nextInt(-8, 4)),
                                Guest.ATTACH_AT + (random.nextInt(6) == 0 ? random.nextInt(1, 12) : 0),
                                Guest.FOREIGN + (!name.endsWith(".bril") && random.nextInt(6) == 0))),
                new Setting(null, name, List.of(WRITTEN + Pipelines.draw(random)))));
        if (name.endsWith(".sl")) {
            settings.add(new Setting(null, "stock", List.of()));
        }
        Map<Setting, Guest.Behaviour> expected = new HashMap<>();
        return settings.stream()
                .filter(setting -> !agrees(
                        expected.computeIfAbsent(setting.plain(), plain -> plain.run(program.code())),
                        setting,
                        program.code()))
                .map(setting -> "seed " + seed + ": " + report(setting, program.code()))
                .toList();
    }

    static boolean differs(Setting setting, Statement program) {
        Guest.Behaviour expected;
        try {
            expected = setting.plain().run(program);
        } catch (InputError brokenByShrinking) {
            return false;
        }
        // An error with no frame is in the text, which shrinking has broken.
        return (expected.error().isEmpty()
                        || expected.errorLine() == 0
                        || expected.error().contains(" at "))
                && !agrees(expected, setting, program);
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
        } catch (PolyglotException | Pipeline.PassFailure | InputError internal) {
            return false;
        }
    }

    /** The smallest part of the program found that still differs. */
    static Statement shrink(Setting setting, Statement program) {
        Statement smallest = program;
        for (int skipped = 0; ; ) {
            Statement candidate = smallest.smaller().skip(skipped).findFirst().orElse(null);
            if (candidate == null) {
                return smallest;
            }
            if (isClosed(candidate) && differs(setting, candidate)) {
                smallest = candidate;
            } else {
                skipped++;
            }
        }
    }

    /** Whether the program is still whole: taking a loop's body out of it can strand a break, or change its loop. */
    static boolean isClosed(Statement program) {
        return program.body().stream().allMatch(part -> hasNoStrayJump(part, false))
                && program.text().matches("(?s).*(function |@)main.*");
    }

    private static boolean hasNoStrayJump(Statement statement, boolean mayJump) {
        if (statement.body().isEmpty()) {
            return mayJump || !statement.opening().matches(".*\\b(break|continue);.*");
        }
        if (!mayJump
                && statement.opening().startsWith("try")
                && statement.closing().matches(".*\\b(break|continue);.*")) {
            return false;
        }
        boolean inside = statement.opening().matches("(if|try).*")
                ? mayJump
                : statement.closing().matches("}|} while.*");
        return statement.body().stream().allMatch(part -> hasNoStrayJump(part, inside));
    }

    private static String report(Setting setting, Statement program) {
        Statement smallest = shrink(setting, program);
        String actual;
        try {
            actual = setting.run(smallest).toString();
        } catch (PolyglotException | Pipeline.PassFailure | InputError internal) {
            StringWriter trace = new StringWriter();
            internal.printStackTrace(new PrintWriter(trace));
            actual = trace.toString();
        }
        return setting.name() + " " + setting.options() + (setting.engine() == null ? "" : ", compiled")
                + smallest.text() + "expected " + setting.plain().run(smallest) + "\nbut got  " + actual;
    }
}
