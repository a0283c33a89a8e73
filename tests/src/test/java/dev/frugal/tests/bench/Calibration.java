package dev.frugal.tests.bench;

import dev.frugal.launcher.bench.Comparison;
import dev.frugal.launcher.bench.Harness;
import dev.frugal.launcher.bench.PeakTrial;
import dev.frugal.launcher.bench.Speedup;
import dev.frugal.launcher.bench.Subject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Puts the harness, with the settings of {@code frugal bench}, to questions whose answers are known: a pipeline against
 * itself, and a program against the same with a tenth more work. The ordinary programs take turns.
 */
public final class Calibration {
    private static final int RUNS = 20;

    private Calibration() {}

    public static void main(String[] args) {
        int runs = args.length == 0 ? RUNS : Integer.parseInt(args[0]);
        System.out.println("| comparison | right | median margin | median time |\n|---|--:|--:|--:|");
        row(
                "a pipeline against itself",
                runs,
                program -> List.of(program.apply(Group.DEFAULT), program.apply(Group.DEFAULT)),
                speedup -> !speedup.isMeasurable());
        row(
                "a tenth more work",
                runs,
                // Under any other pipeline, the repeats might be removed.
                program -> List.of(repeating(program.apply(Group.NONE), 10), repeating(program.apply(Group.NONE), 11)),
                speedup -> speedup.high() < 1);
    }

    private static void row(
            String name, int runs, Function<Function<String, Subject>, List<Subject>> pair, Predicate<Speedup> right) {
        List<Group.Entry> programs = Group.of("ordinary").entries();
        Harness harness = new Harness(Harness.BUDGET_FOR_EACH.multipliedBy(2), OptionalInt.empty(), _ -> {});
        List<Speedup> speedups = new ArrayList<>();
        List<Duration> times = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Group.Entry program = programs.get(run % programs.size());
            Comparison comparison = harness.compare(new PeakTrial(pair.apply(program::subject)));
            speedups.add(
                    Speedup.of(comparison.baseline(), comparison.measurements().getLast()));
            times.add(comparison.elapsed());
            System.err.println(name + ", " + program.name() + ": " + speedups.getLast() + " in "
                    + comparison.elapsed().toSeconds() + " s");
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %d of %d | %.1f%% | %.0f s |%n",
                name,
                speedups.stream().filter(right).count(),
                runs,
                100
                        * StatUtils.percentile(
                                speedups.stream().mapToDouble(Speedup::margin).toArray(), 50),
                StatUtils.percentile(
                        times.stream().mapToDouble(Duration::toSeconds).toArray(), 50));
    }

    private static Subject repeating(Subject subject, int times) {
        String text = subject.text().replace("function bench(", "function once(")
                + "\nfunction bench() { for (i = 0; i < " + times + "; i += 1) { result = once(); } return result; }\n";
        return new Subject(times + " times", subject.language(), subject.name(), text, List.of(), subject.options());
    }
}
