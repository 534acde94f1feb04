package org.queuecheck.numeric.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;

/** A ratio estimate from independent batches. They are folded into a fixed number of groups, to bound the memory. */
final class Estimator {
    private static final int GROUPS = 1024;

    /**
     * @param skewness of the estimate; a symmetric interval needs it small
     */
    record Interval(double halfWidth, double skewness) {}

    private final boolean variance;
    private final List<Totals> groups = new ArrayList<>();
    private final Totals all = new Totals();
    private long batches;

    /** Estimates the variance of the values added, or else their mean. */
    Estimator(boolean variance) {
        this.variance = variance;
    }

    void add(Totals batch) {
        if (groups.size() < GROUPS) {
            groups.add(new Totals());
        }
        groups.get((int) (batches++ % GROUPS)).add(batch);
        all.add(batch);
    }

    long jobs() {
        return all.jobs;
    }

    /** The number of independent groups that hold a measurement. */
    long samples() {
        return groups.stream().filter(group -> group.weight > 0).count();
    }

    double value() {
        double mean = all.sum / all.weight;
        return variance ? Math.max(0, all.squares / all.weight - mean * mean) : mean;
    }

    /** Student's interval by the delta method. Heavy-tailed groups give fewer degrees of freedom (Satterthwaite). */
    Interval interval(double confidence) {
        double[] errors = groups.stream().mapToDouble(this::error).toArray();
        double scale = Arrays.stream(errors).map(Math::abs).max().orElseThrow();
        if (scale == 0) {
            return new Interval(0, 0);
        }
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (double error : errors) {
            double z = error / scale;
            second += z * z;
            third += z * z * z;
            fourth += z * z * z * z;
        }
        double count = samples();
        double freedom = Math.min(count - 1, 2 / Math.max(fourth / (second * second) - 1 / count, 1e-9));
        double quantile = new TDistribution(freedom).inverseCumulativeProbability((1 + confidence) / 2);
        return new Interval(
                quantile * scale * Math.sqrt(second * count / (count - 1)), third / (second * Math.sqrt(second)));
    }

    /** The group's share in the error of the estimate. */
    private double error(Totals group) {
        double mean = all.sum / all.weight;
        double first = group.sum - mean * group.weight;
        double second = group.squares - all.squares / all.weight * group.weight;
        return (variance ? second - 2 * mean * first : first) / all.weight;
    }
}
