package dev.frugal.launcher.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** How many times faster one subject is than another, with a 95% confidence interval. */
public record Speedup(double ratio, double low, double high) {
    /**
     * Student's interval on the logarithms of the ratios within each round. It needs two rounds or more.
     *
     * <p>Rounds share the luck of their JVM, so the JVMs' means are the independent samples. A few of those can agree
     * by chance, and a run that stops once they do would believe them. So the interval is never narrower than the
     * scatter of the rounds allows.
     */
    public static Speedup of(Measurement baseline, Measurement subject) {
        List<double[]> forks = IntStream.range(0, baseline.forks().size())
                .mapToObj(fork ->
                        logRatios(baseline.forks().get(fork), subject.forks().get(fork)))
                .toList();
        double[] means = forks.stream().mapToDouble(StatUtils::mean).toArray();
        double[] rounds = forks.stream().flatMapToDouble(Arrays::stream).toArray();
        double ratio = Math.exp(StatUtils.mean(means));
        double spread = Math.exp(Math.max(means.length < 2 ? 0 : halfWidth(means), halfWidth(rounds)));
        return new Speedup(ratio, ratio / spread, ratio * spread);
    }

    private static double[] logRatios(List<Round> baseline, List<Round> subject) {
        return IntStream.range(0, baseline.size())
                .mapToDouble(round -> Math.log(
                        baseline.get(round).nanos() / subject.get(round).nanos()))
                .toArray();
    }

    private static double halfWidth(double[] samples) {
        return student(samples.length - 1) * Math.sqrt(StatUtils.variance(samples) / samples.length);
    }

    private static double student(long degreesOfFreedom) {
        return new TDistribution((double) degreesOfFreedom).inverseCumulativeProbability(0.975);
    }

    /**
     * One program's speedup, as it goes into a mean.
     *
     * @param independent how many samples count as independent: the JVMs, or the rounds if there was one JVM
     */
    public record Sample(Speedup speedup, long rounds, long independent) {
        static Sample of(Speedup speedup, Measurement measured) {
            long rounds = measured.rounds().count();
            return new Sample(
                    speedup,
                    rounds,
                    measured.forks().size() > 1 ? measured.forks().size() : rounds);
        }
    }

    /** The geometric mean. Its interval is for these very programs, and pools the scatter of their rounds. */
    public static Speedup mean(List<Sample> samples) {
        double logarithm = 0;
        double variance = 0;
        long freedom = 0;
        for (Sample each : samples) {
            logarithm += Math.log(each.speedup.ratio);
            variance += Math.pow(Math.log1p(each.speedup.margin()) / student(each.rounds - 1), 2);
            freedom += each.independent - 1;
        }
        double ratio = Math.exp(logarithm / samples.size());
        double spread = Math.exp(student(freedom) * Math.sqrt(variance) / samples.size());
        return new Speedup(ratio, ratio / spread, ratio * spread);
    }

    public boolean isMeasurable() {
        return low > 1 || high < 1;
    }

    /** How far the interval reaches above the ratio, as a fraction of it. */
    public double margin() {
        return high / ratio - 1;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.2fx (%.2f to %.2f)", ratio, low, high);
    }
}
