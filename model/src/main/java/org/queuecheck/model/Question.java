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
 */
public record Question(
        Queue queue,
        Metric metric,
        @Nullable BigFraction x,
        @Nullable Integer jobClass) {
    public Question {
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

    public Question under(Policy policy) {
        return new Question(queue.under(policy), metric, x, jobClass);
    }

    /** The same question in a unit of time in which each server has speed 1. */
    public Question atUnitSpeed() {
        return new Question(queue.atUnitSpeed(), metric, x, jobClass);
    }

    /** What an answer {@link #atUnitSpeed} must be multiplied by to answer this question. */
    public BigFraction unitFactor() {
        return queue.servers().speed().reciprocal().pow(metric.timePower());
    }

    public Question forClass(int number) {
        return new Question(queue, metric, x, number);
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
