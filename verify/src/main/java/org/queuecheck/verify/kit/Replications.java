package org.queuecheck.verify.kit;

import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.queuecheck.model.BadInputException;

/** The mean of independent runs, and a confidence interval for it. */
record Replications(double mean, double low, double high) {
    private static final int FEWEST = 5;

    static void require(int count, double falseAlarmRate) {
        if (count < FEWEST) {
            throw new BadInputException("there are " + count + " replications, but at least " + FEWEST + " are needed");
        }
        if (!(falseAlarmRate >= 1e-12 && falseAlarmRate < 0.5)) {
            throw new BadInputException("the false-alarm rate is " + falseAlarmRate
                    + " but must be from 1e-12 to below 0.5, such as 0.001");
        }
    }

    /**
     * Student's interval, stretched on the side of the longer tail. Queueing averages are skewed, so a low mean comes
     * with a low variance; the Cornish-Fisher term skewness (2t^2 + 1) / (6 sqrt(n)) makes up for that.
     */
    static Replications of(double[] values, double falseAlarmRate) {
        DescriptiveStatistics runs = new DescriptiveStatistics(values);
        double root = Math.sqrt(values.length);
        double standardError = runs.getStandardDeviation() / root;
        double t = -new TDistribution(values.length - 1).inverseCumulativeProbability(falseAlarmRate / 2);
        double skewness = runs.getSkewness();
        double stretch =
                Double.isFinite(skewness) ? Math.max(-t, Math.min(t, skewness * (2 * t * t + 1) / (6 * root))) : 0;
        double mean = runs.getMean();
        return new Replications(
                mean,
                mean - (t - Math.min(stretch, 0)) * standardError,
                mean + (t + Math.max(stretch, 0)) * standardError);
    }
}
