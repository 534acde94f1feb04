package org.queuecheck.model;

import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.text.Rationals;

/**
 * What a method is asked: one metric of one queue.
 *
 * @param x the metric's argument, usually a job size; null for all jobs
 * @param jobClass the class, counted from 1; null for all classes
 * @param at the time of a tail, the probability of a quantile or the variable of a transform; null for other metrics
 */
public record Question(
        Queue queue,
        Metric metric,
        @Nullable BigFraction x,
        @Nullable Integer jobClass,
        @Nullable BigFraction at) {
    private static final double LEAST_SHARE = 1e-15;

    public Question {
        // A change of speed may take a time beyond the range that users are held to.
        if (at != null
                && (metric.point() == Metric.Point.NONE
                        || metric.point() == Metric.Point.PROBABILITY
                        || at.signum() < 0)) {
            requireAt(metric, at);
        }
        if (x == null && metric.argument().isRequired()) {
            throw new BadInputException(metric + " needs x, "
                    + (metric.argument() == Metric.Argument.COUNT ? "a number of jobs" : "a mean size"));
        }
        if (x != null && metric.argument() == Metric.Argument.NONE) {
            throw new BadInputException(metric + " is not given for one job size");
        }
        if (x != null) {
            requireX(x);
        }
        if (jobClass != null && !metric.isPerClass()) {
            throw new BadInputException(metric + " is not given for one class");
        }
        if (jobClass != null && (jobClass < 1 || jobClass > queue.classSizes().size())) {
            throw new BadInputException("there is no class " + jobClass + "; they count from 1 to "
                    + queue.classSizes().size());
        }
    }

    public Question(Queue queue, Metric metric, @Nullable BigFraction x, @Nullable Integer jobClass) {
        this(queue, metric, x, jobClass, null);
    }

    /** A tail, a quantile or a transform has no answer until {@link #at(double)} says where. */
    public static Question of(Queue queue, Metric metric) {
        return new Question(queue, metric, null, null);
    }

    public static Question of(Queue queue, Metric metric, double x) {
        return new Question(queue, metric, Rationals.of(x), null);
    }

    /** Returns {@code x} if a metric can be asked for it. */
    public static BigFraction requireX(BigFraction x) {
        double value = Rationals.toDouble(x);
        if (!(value >= 1e-100 && value <= 1e100)) {
            throw new BadInputException("x is " + Rationals.format(x) + " but must be positive, from 1e-100 to 1e100");
        }
        return x;
    }

    /** Returns {@code at} if the metric can be read there. */
    public static BigFraction requireAt(Metric metric, BigFraction at) {
        double value = Rationals.toDouble(at);
        boolean moderate = at.signum() == 0 || (value >= 1e-100 && value <= 1e100);
        String remedy = switch (metric.point()) {
            case NONE -> "is for tails, quantiles and transforms, and not for " + metric + "; leave it out";
            case TIME, TRANSFORM_VARIABLE -> moderate ? "" : "must be 0, or from 1e-100 to 1e100";
            case PROBABILITY ->
                value >= LEAST_SHARE && Rationals.toDouble(BigFraction.ONE.subtract(at)) >= LEAST_SHARE
                        ? ""
                        : "must be a probability between 0 and 1, and 1e-15 or more from both; the 99th percentile is at 0.99";
        };
        if (!remedy.isEmpty()) {
            throw new BadInputException("at is " + Rationals.format(at) + " but " + remedy);
        }
        return at;
    }

    /** The same tail, quantile or transform at this time, probability or value of s. */
    public Question at(double point) {
        return at(Rationals.of(point));
    }

    public Question at(BigFraction point) {
        return new Question(queue, metric, x, jobClass, requireAt(metric, point));
    }

    /** Whether the metric is read at a point, and none is given. */
    public boolean lacksPoint() {
        return at == null && metric.point() != Metric.Point.NONE;
    }

    public Question under(Policy policy) {
        return new Question(queue.under(policy), metric, x, jobClass, at);
    }

    /** The same question in a unit of time in which each server has speed 1. */
    public Question atUnitSpeed() {
        BigFraction speed = queue.servers().speed();
        BigFraction scale = switch (metric.point()) {
            case TIME -> speed;
            case TRANSFORM_VARIABLE -> speed.reciprocal();
            case NONE, PROBABILITY -> BigFraction.ONE;
        };
        return new Question(queue.atUnitSpeed(), metric, x, jobClass, at == null ? null : at.multiply(scale));
    }

    /** What an answer {@link #atUnitSpeed} must be multiplied by to answer this question. */
    public BigFraction unitFactor() {
        return queue.servers().speed().reciprocal().pow(metric.timePower());
    }

    public Question forClass(int number) {
        return new Question(queue, metric, x, number, at);
    }

    /**
     * The probability that the job asked about belongs to each class. Empty if that matters and cannot be said: the
     * policy goes by class, and no class has jobs of size x.
     */
    public Optional<double[]> classWeights() {
        if (jobClass != null) {
            double[] weights = new double[queue.classSizes().size()];
            weights[jobClass - 1] = 1;
            return Optional.of(weights);
        }
        if (x != null && queue.policy().usesClasses() && queue.classSizes().size() > 1) {
            return queue.classSharesAt(x);
        }
        return Optional.of(
                queue.classShares().stream().mapToDouble(Rationals::toDouble).toArray());
    }
}
