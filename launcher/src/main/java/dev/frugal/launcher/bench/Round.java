package dev.frugal.launcher.bench;

import java.util.List;

/**
 * What was seen of one subject in one round. Each round compiles its subjects anew, and times them turn about.
 *
 * @param iterations the nanoseconds per call in each timed iteration
 * @param result the contents of the result, and a digest of the output
 * @param settled whether the optimizer had settled, and Graal was silent while the times were taken
 */
public record Round(
        List<Double> iterations,
        double bytesPerCall,
        double optimizerMillis,
        String result,
        boolean settled,
        Code code) {
    /** What ran while the times were taken, from best to worst. */
    public enum Code {
        COMPILED,
        /** Nobody looked, as in a whole process, or the sampler caught nothing. */
        UNKNOWN,
        INTERPRETED,
        FAILED_TO_COMPILE
    }

    double nanos() {
        return iterations.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }
}
