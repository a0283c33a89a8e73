package dev.frugal.launcher.bench;

import java.util.Locale;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** How many times faster one subject is than another, with a 95% confidence interval. */
public record Speedup(double ratio, double low, double high) {
    /** Welch's interval on the logarithm of the ratio of the means. Each side needs two samples or more. */
    public static Speedup of(Measurement baseline, Measurement subject) {
        double[] a = baseline.samples();
        double[] b = subject.samples();
        double ratio = baseline.nanos() / subject.nanos();
        double x = relativeVarianceOfMean(a);
        double y = relativeVarianceOfMean(b);
        if (x + y == 0) {
            return new Speedup(ratio, ratio, ratio);
        }
        double freedom = (x + y) * (x + y) / (x * x / (a.length - 1) + y * y / (b.length - 1));
        double spread = Math.exp(new TDistribution(freedom).inverseCumulativeProbability(0.975) * Math.sqrt(x + y));
        return new Speedup(ratio, ratio / spread, ratio * spread);
    }

    private static double relativeVarianceOfMean(double[] samples) {
        return StatUtils.variance(samples) / samples.length / Math.pow(StatUtils.mean(samples), 2);
    }

    public boolean isMeasurable() {
        return low > 1 || high < 1;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.2fx (%.2f to %.2f)", ratio, low, high);
    }
}
