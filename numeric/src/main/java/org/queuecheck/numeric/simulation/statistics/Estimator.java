package org.queuecheck.numeric.simulation.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/** An estimate, with each group's share in its error. The shares are independent, and come from the delta method. */
public final class Estimator {
    /** A symmetric interval, which can be trusted only if the skewness of the estimate is small. */
    public record Interval(double halfWidth, double skewness) {}

    /** Controls are used if they take off at least this share of the variance. */
    private static final double LEAST_GAIN = 0.1;

    // A constant input leaves only rounding, whose mean is not 0. So a control is dropped if less than this share of it
    // is left by the earlier ones, or if its total lies so many standard deviations from 0.
    private static final double LEAST_NEW_SHARE = 1e-6;
    private static final double MOST_DEVIATIONS = 10;

    public final double value;
    private final double[] errors;

    /** A part of the half-width that is no group's, and that a second estimate cannot cancel. */
    private final double margin;

    private Estimator(double value, double[] errors) {
        this(value, errors, 0);
    }

    private Estimator(double value, double[] errors, double margin) {
        this.margin = margin;
        this.value = value;
        this.errors = errors;
    }

    static Estimator ratio(List<Totals> groups, ToDoubleFunction<Totals> numerator) {
        double weight = groups.stream().mapToDouble(group -> group.weight).sum();
        double ratio = groups.stream().mapToDouble(numerator).sum() / weight;
        return new Estimator(
                ratio,
                groups.stream()
                        .mapToDouble(group -> (numerator.applyAsDouble(group) - ratio * group.weight) / weight)
                        .toArray());
    }

    Estimator withValue(double other) {
        return new Estimator(other, errors);
    }

    /** Another estimate, whose errors are a multiple of these. */
    Estimator rescaled(double other, double slope, double itsMargin) {
        return new Estimator(
                other, Arrays.stream(errors).map(error -> slope * error).toArray(), itsMargin);
    }

    public Estimator widened(double factor) {
        return rescaled(value, factor, margin);
    }

    public Estimator over(Estimator other) {
        return with(other, value / other.value, 1 / other.value, -value / (other.value * other.value));
    }

    public Estimator minus(Estimator other) {
        return with(other, value - other.value, 1, -1);
    }

    /** A function of this estimate and another from the same groups, given its value and its two slopes. */
    Estimator with(Estimator other, double result, double slope, double otherSlope) {
        return new Estimator(
                result,
                IntStream.range(0, errors.length)
                        .mapToDouble(i -> slope * errors[i] + otherSlope * other.errors[i])
                        .toArray(),
                margin + other.margin == 0 ? 0 : Math.abs(slope) * margin + Math.abs(otherSlope) * other.margin);
    }

    /**
     * The estimate less what a regression on sums with mean 0 explains of its error. The new shares are those of the
     * jackknife, so a group that the regression has fitted by itself still shows.
     *
     * @param kept the share of the first error that is kept all the same. A metric can be a linear function of the controls,
     *     and what is then left is the error of second order that the delta method leaves out.
     */
    public Estimator controlled(List<double[]> controls, double kept) {
        int count = errors.length;
        RealVector residual = new ArrayRealVector(errors);
        RealVector leverage = new ArrayRealVector(count, 1.0 / count);
        RealVector influence = new ArrayRealVector(count, 1.0);
        double adjusted = value;
        // Gram-Schmidt on the centred controls, with their totals carried along.
        List<RealVector> axes = new ArrayList<>();
        List<Double> totals = new ArrayList<>();
        for (double[] control : controls) {
            double total = Arrays.stream(control).sum();
            RealVector axis = new ArrayRealVector(control).mapSubtract(total / count);
            double length = new ArrayRealVector(control).getNorm();
            for (int k = 0; k < axes.size(); k++) {
                double along = axis.dotProduct(axes.get(k));
                axis = axis.combine(1, -along, axes.get(k));
                total -= along * totals.get(k);
            }
            if (axis.getNorm() > LEAST_NEW_SHARE * length && Math.abs(total) < MOST_DEVIATIONS * axis.getNorm()) {
                total /= axis.getNorm();
                axis = axis.unitVector();
                double slope = residual.dotProduct(axis);
                adjusted -= slope * total;
                residual = residual.combine(1, -slope, axis);
                leverage = leverage.add(axis.ebeMultiply(axis));
                influence = influence.combine(1, -total, axis);
                axes.add(axis);
                totals.add(total);
            }
        }
        RealVector shares = residual.ebeMultiply(influence)
                .ebeDivide(leverage.map(h -> 1 - h))
                .combine(1, kept, new ArrayRealVector(errors).subtract(residual));
        return shares.getNorm() < Math.sqrt(1 - LEAST_GAIN) * new ArrayRealVector(errors).getNorm()
                ? new Estimator(adjusted, shares.toArray())
                : this;
    }

    /** Student's interval over so many groups. Heavy-tailed groups give fewer degrees of freedom (Satterthwaite). */
    public Interval interval(double confidence, long count) {
        double scale = Arrays.stream(errors).map(Math::abs).max().orElseThrow();
        if (scale == 0) {
            return new Interval(margin, 0);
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
        double freedom = Math.min(count - 1.0, 2 / Math.max(fourth / (second * second) - 1.0 / count, 1e-9));
        double quantile = new TDistribution(freedom).inverseCumulativeProbability((1 + confidence) / 2);
        return new Interval(
                quantile * scale * Math.sqrt(second * count / (count - 1.0)) + margin,
                third / (second * Math.sqrt(second)));
    }
}
