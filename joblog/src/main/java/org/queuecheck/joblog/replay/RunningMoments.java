package org.queuecheck.joblog.replay;

import com.google.common.math.StatsAccumulator;
import org.hipparchus.util.MathUtils;

/** The moments of a whole population. The sum is compensated, as a mean that is updated step by step would drift. */
public final class RunningMoments {
    private final StatsAccumulator statistics = new StatsAccumulator();
    private double roundedSum;
    private double roundingError;

    public void add(double value) {
        statistics.add(value);
        MathUtils.SumAndResidual exact = MathUtils.twoSum(roundedSum, value);
        roundedSum = exact.getSum();
        roundingError += exact.getResidual();
    }

    public long count() {
        return statistics.count();
    }

    public double sum() {
        return roundedSum + roundingError;
    }

    public double mean() {
        return sum() / (double) count();
    }

    public double meanSquare() {
        return variance() + mean() * mean();
    }

    public double variance() {
        return statistics.populationVariance();
    }

    public double scv() {
        return variance() / (mean() * mean());
    }

    public double min() {
        return statistics.min();
    }

    public double max() {
        return statistics.max();
    }
}
