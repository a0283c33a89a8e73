package dev.frugal.launcher.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The figures of one subject.
 *
 * @param forks for each forked JVM, the nanoseconds per call in each timed iteration
 */
public record Measurement(
        String label,
        List<List<Double>> forks,
        double bytesPerCall,
        double optimizerMillis,
        String result,
        boolean settled) {
    /** The independent samples: the forks' means, since the iterations of one JVM share its luck. With one fork, its iterations. */
    double[] samples() {
        return forks.size() > 1
                ? forks.stream()
                        .mapToDouble(fork -> fork.stream()
                                .mapToDouble(Double::doubleValue)
                                .average()
                                .orElseThrow())
                        .toArray()
                : forks.getFirst().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The mean nanoseconds per call. */
    public double nanos() {
        return Arrays.stream(samples()).average().orElseThrow();
    }

    /** These figures together with those of a further fork. */
    Measurement and(Measurement other) {
        int count = forks.size();
        return new Measurement(
                label,
                Stream.concat(forks.stream(), other.forks.stream()).toList(),
                (count * bytesPerCall + other.bytesPerCall) / (count + 1),
                (count * optimizerMillis + other.optimizerMillis) / (count + 1),
                result,
                settled && other.settled);
    }
}
