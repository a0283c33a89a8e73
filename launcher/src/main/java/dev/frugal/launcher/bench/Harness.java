package dev.frugal.launcher.bench;

import dev.frugal.launcher.bench.Comparison.Stop;
import dev.frugal.launcher.io.Failure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * Repeats a trial until its intervals are tight or its time is up, and checks that all results agree.
 *
 * @param forks a number of JVMs to use, whatever the intervals and the time
 * @param clock in nanoseconds
 */
public record Harness(Duration budget, OptionalInt forks, Consumer<String> progress, LongSupplier clock) {
    /** The usual budget, for each subject. */
    public static final Duration BUDGET_FOR_EACH = Duration.ofSeconds(30);

    /** An interval is tight if it reaches no further from its ratio than this. */
    static final double TIGHT = 0.02;

    /** An interval that reaches further says too little to stop at, until the planned JVMs have all been tried. */
    private static final double VAGUE = 0.5;

    /** Each JVM has this share of the budget: enough of them to judge their scatter, and time to use each once warm. */
    public static final int PLANNED_FORKS = 5;

    private static final int LEAST_FORKS = 2;
    private static final int LEAST_FORKS_FOR_TIGHT = 3;
    private static final int LEAST_ROUNDS_FOR_TIGHT = 8;
    private static final int RESULT_SHOWN = 100;

    public Harness(Duration budget, OptionalInt forks, Consumer<String> progress) {
        this(budget, forks, progress, System::nanoTime);
    }

    public Comparison compare(Trial trial) {
        return compare(trial, Ablation.NONE);
    }

    public Comparison compare(Trial trial, Ablation ablation) {
        long start = clock.getAsLong();
        List<Measurement> measurements = new ArrayList<>();
        trial.labels().forEach(label -> measurements.add(new Measurement(label, List.of())));
        progress.accept(trial.program() + ": measuring " + String.join(", ", trial.labels()));
        for (int done = 1; ; done++) {
            List<List<Round>> rounds = trial.fork(budget.dividedBy(PLANNED_FORKS), forks.orElse(0) == 1 ? 2 : 1);
            for (int s = 0; s < rounds.size(); s++) {
                measurements.set(s, measurements.get(s).and(rounds.get(s)));
            }
            checkResults(trial.program(), measurements);
            Duration elapsed = Duration.ofNanos(clock.getAsLong() - start);
            long taken = measurements.getFirst().rounds().count();
            double margin = taken < 2 ? Double.POSITIVE_INFINITY : widestMargin(measurements, ablation);
            progress.accept("[%d%s] %d s"
                            .formatted(
                                    done,
                                    forks.isPresent() ? "/" + Math.max(forks.getAsInt(), taken < 2 ? 2 : done) : "",
                                    elapsed.toSeconds())
                    + (taken < 2 || measurements.size() < 2
                            ? ""
                            : String.format(Locale.ROOT, ", intervals within %.1f%%", 100 * margin)));
            if (forks.isPresent()) {
                if (done >= forks.getAsInt() && taken >= 2) {
                    return new Comparison(List.copyOf(measurements), ablation, Stop.FORKS, elapsed);
                }
            } else if (done >= LEAST_FORKS_FOR_TIGHT && taken >= LEAST_ROUNDS_FOR_TIGHT && margin <= TIGHT) {
                return new Comparison(List.copyOf(measurements), ablation, Stop.TIGHT, elapsed);
            } else if (done >= (margin > VAGUE ? PLANNED_FORKS : LEAST_FORKS)
                    && elapsed.plus(elapsed.dividedBy(2L * done)).compareTo(budget) > 0) {
                // Most of one more JVM would lie beyond the budget.
                return new Comparison(List.copyOf(measurements), ablation, Stop.BUDGET, elapsed);
            }
        }
    }

    private static double widestMargin(List<Measurement> measurements, Ablation ablation) {
        return IntStream.range(1, measurements.size())
                .mapToDouble(s -> Speedup.of(measurements.get(ablation.reference(s)), measurements.get(s))
                        .margin())
                .max()
                .orElse(0);
    }

    private static void checkResults(String program, List<Measurement> measurements) {
        Measurement first = measurements.getFirst();
        for (Measurement each : measurements) {
            for (Round round : each.forks().getLast()) {
                if (!round.result().equals(each.result())) {
                    throw unrepeatable(program, "from run to run under " + each.label());
                }
            }
            if (!each.result().equals(first.result())) {
                throw new Failure(
                        Failure.FAULTY_PROGRAM,
                        "the results of " + program + " disagree: " + first.label() + " gives " + brief(first.result())
                                + ", but " + each.label() + " gives " + brief(each.result()));
            }
        }
    }

    static Failure unrepeatable(String program, String when) {
        return new Failure(
                Failure.FAULTY_PROGRAM,
                program + " gives different results " + when + ", so its runs cannot be checked against each other");
    }

    private static String brief(String result) {
        return result.length() <= RESULT_SHOWN ? result : "..." + result.substring(result.length() - RESULT_SHOWN);
    }
}
