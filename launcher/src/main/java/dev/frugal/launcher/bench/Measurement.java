package dev.frugal.launcher.bench;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The figures of one subject.
 *
 * @param forks the rounds of each JVM; they pair up, by position, with those of the subjects that were measured with it
 */
public record Measurement(String label, List<List<Round>> forks) {
    Stream<Round> rounds() {
        return forks.stream().flatMap(List::stream);
    }

    /** The nanoseconds per call. The mean is geometric, so that two such figures have the ratio of their {@link Speedup}. */
    public double nanos() {
        return Math.exp(mean(round -> Math.log(round.nanos())));
    }

    double bytesPerCall() {
        return mean(Round::bytesPerCall);
    }

    double optimizerMillis() {
        return mean(Round::optimizerMillis);
    }

    String result() {
        return forks.getFirst().getFirst().result();
    }

    public boolean settled() {
        return rounds().allMatch(Round::settled);
    }

    /** The worst that any round saw. */
    public Round.Code code() {
        return rounds().map(Round::code).max(Comparator.naturalOrder()).orElseThrow();
    }

    /** Each JVM weighs the same, however many rounds it had time for. */
    private double mean(ToDoubleFunction<Round> figure) {
        return forks.stream()
                .mapToDouble(fork -> fork.stream().mapToDouble(figure).average().orElseThrow())
                .average()
                .orElseThrow();
    }

    /** These figures together with those of a further JVM. */
    Measurement and(List<Round> fork) {
        return new Measurement(
                label, Stream.concat(forks.stream(), Stream.of(fork)).toList());
    }
}
