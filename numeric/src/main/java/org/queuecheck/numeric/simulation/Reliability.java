package org.queuecheck.numeric.simulation;

import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;

/** When a confidence interval can be trusted, judged from the size law and the length of the run. */
final class Reliability {
    /** Cochran's rule: a mean of n values is close to normal once n exceeds 25 times their squared skewness. */
    private static final double COCHRAN = 25;

    private static final double MOST_SKEWNESS = 0.4;

    private final Question question;

    /** Whether one large job can hold up all that arrive during its service. */
    private final boolean blocking;

    /** The power of a large job's size by which it moves the sum over its busy cycle; 0 if it does not. */
    private final int power;

    Reliability(Question question) {
        this.question = question;
        Policy policy = question.queue().policy();
        boolean shielding = Set.of(Policy.FB, Policy.PSJF, Policy.SRPT).contains(policy);
        double mean = question.queue().sizes().mean();
        double huge =
                question.queue().sizes().largest().map(Rationals::toDouble).orElse(1e9 * mean);
        blocking = policy.rank()
                .map(rank -> DoubleStream.of(mean, Math.sqrt(mean * huge)).anyMatch(size -> holdsUp(rank, huge, size)))
                .orElse(!shielding
                        && !Set.of(Policy.PS, Policy.PLCFS, Policy.FSP).contains(policy));
        power = switch (question.metric()) {
            case NUMBER_TAIL, MEAN_BUSY_PERIOD, MEAN_PREEMPTIONS -> 1;
            case VAR_RESPONSE -> blocking ? 3 : 2;
            default ->
                blocking
                        ? 2
                        : neverWaits()
                                        || (shielding
                                                && (question.x() != null || question.metric() == Metric.MEAN_SLOWDOWN))
                                ? 0
                                : 1;
        };
    }

    /** Whether a job of the first size, at some age, goes before a later one of the second. */
    private static boolean holdsUp(Rank rank, double large, double small) {
        double worst = DoubleStream.of(0, 0.5, 0.999)
                .map(share -> rank.at(small, share * small, (1 - share) * small))
                .max()
                .orElseThrow();
        return DoubleStream.of(0.01, 0.5, 0.99)
                .anyMatch(share -> rank.at(large, share * large, (1 - share) * large) <= worst);
    }

    /** Why the estimator has no finite variance, if it has none. */
    Optional<String> infiniteVariance() {
        if (!lawsInvolved().allMatch(law -> law.hasMoment(2 * power))) {
            return Optional.of("no interval: the estimator's variance is infinite, because E[X^" + 2 * power + "] is");
        }
        if (dividesBySize() && !question.queue().sizes().hasMoment(-2)) {
            return Optional.of("no interval: the estimator's variance is infinite, because E[1/X^2] is");
        }
        return Optional.empty();
    }

    /** Why the interval of a run of so many jobs may be too narrow, if there is a reason. */
    Optional<String> caution(long jobs, double value, Estimator.Interval interval) {
        Queue queue = question.queue();
        if (neverWaits()) {
            return Optional.empty();
        }
        if (jobs < jobsToSampleTheTail() || (dividesBySize() && !queue.sizes().hasMoment(-3))) {
            return Optional.of(
                    "the interval may be too narrow: the run has seen too few of the rare sizes that matter");
        }
        // A queue forgets its state in about (1 + scv) / (1 - rho)^2 arrivals.
        double variability = power == 0
                ? 2
                : lawsInvolved()
                        .mapToDouble(law -> law.moment(2) / (law.mean() * law.mean()))
                        .max()
                        .orElseThrow();
        if (jobs * queue.idle() * queue.idle() < 200 * variability
                || jobs * queue.load() < 200
                || Math.abs(interval.skewness()) > MOST_SKEWNESS
                || interval.halfWidth() <= 1e-12 * value) {
            return Optional.of("the interval may be too narrow: the run is too short for this load; ask for more jobs");
        }
        return Optional.empty();
    }

    private double jobsToSampleTheTail() {
        return power == 0
                ? 0
                : lawsInvolved()
                        .mapToDouble(law -> COCHRAN * squaredSkewness(law))
                        .max()
                        .orElseThrow();
    }

    /** Of X^power, about 0. */
    private double squaredSkewness(SizeLaw law) {
        double ratio = law.moment(3 * power) / law.moment(2 * power);
        double skewness = ratio * ratio / law.moment(2 * power);
        return Double.isNaN(skewness) ? Double.POSITIVE_INFINITY : skewness;
    }

    /** Under preemptive priority a class never sees the ones below it. */
    private Stream<SizeLaw> lawsInvolved() {
        Queue queue = question.queue();
        Integer jobClass = question.jobClass();
        if (jobClass == null || !queue.policy().equals(Policy.PRIORITY_PR)) {
            return Stream.of(queue.sizes());
        }
        return queue.classSizes().stream().limit(jobClass);
    }

    private boolean dividesBySize() {
        SizeLaw sizes = question.queue().sizes();
        return question.metric() == Metric.MEAN_SLOWDOWN
                && question.x() == null
                && sizes.least().signum() == 0
                && question.queue()
                        .policy()
                        .rank()
                        .map(rank -> DoubleStream.of(0.01, 0.3, 1, 3, 10)
                                .anyMatch(share -> holdsUp(rank, share * sizes.mean(), 1e-12 * sizes.mean())))
                        .orElse(blocking);
    }

    private boolean neverWaits() {
        return question.metric() == Metric.MEAN_WAIT
                && Set.of(Policy.PS, Policy.PLCFS, Policy.FB)
                        .contains(question.queue().policy());
    }
}
