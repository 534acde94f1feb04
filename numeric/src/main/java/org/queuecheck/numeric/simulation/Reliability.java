package org.queuecheck.numeric.simulation;

import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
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
        boolean shielding = Disciplines.has(policy, Disciplines.Trait.SHIELDING);
        double mean = question.queue().sizes().mean();
        double huge =
                question.queue().sizes().largest().map(Rationals::toDouble).orElse(1e9 * mean);
        blocking = policy.rank()
                .map(rank -> DoubleStream.of(mean, Math.sqrt(mean * huge)).anyMatch(size -> holdsUp(rank, huge, size)))
                .orElse(!Disciplines.has(policy, Disciplines.Trait.NON_BLOCKING));
        power = switch (question.metric()) {
            case NUMBER_TAIL, MEAN_BUSY_PERIOD, MEAN_PREEMPTIONS -> 1;
            case VAR_RESPONSE, DF_VAR, DF_CV -> blocking ? 3 : 2;
            // The jobs that a large one holds up lose only what it gains, all together.
            case RAQFM_MEAN, RAQFM_ABS -> isConstant() ? 0 : 1;
            case RAQFM_UNFAIRNESS -> isConstant() ? 0 : 2;
            default ->
                blocking
                        ? 2
                        : isConstant()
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

    /** Why no run can give an interval, if none can. */
    Optional<String> withoutInterval() {
        if (question.metric() == Metric.DF_MAX) {
            return Optional.of(
                    "no interval: a sample maximum grows with the length of the run, so it verifies nothing");
        }
        if ((question.metric() == Metric.MEAN_NUMBER || question.metric() == Metric.NUMBER_TAIL)
                && gaps().anyMatch(law -> !law.hasMoment(2))) {
            return Optional.of(
                    "no interval: the estimator's variance is infinite, because that of the gaps between arrivals is");
        }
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
        if (isConstant()) {
            return Optional.empty();
        }
        if (jobs < jobsToSampleTheTail() || (dividesBySize() && !queue.sizes().hasMoment(-3))) {
            return Optional.of(
                    "the interval may be too narrow: the run has seen too few of the rare sizes that matter");
        }
        if (isShort(jobs)
                || Math.abs(interval.skewness()) > MOST_SKEWNESS
                || (interval.halfWidth() <= 1e-12 * Math.abs(value)
                        && (queue.arrivals().isEmpty() || mayWait()))) {
            return Optional.of(
                    "the interval may be too narrow: the run is too short for this load; " + Simulator.MORE_JOBS);
        }
        return Optional.empty();
    }

    /** Whether a size can exceed a gap between arrivals. */
    private boolean mayWait() {
        Queue queue = question.queue();
        SizeLaw gaps = queue.arrivals().orElseThrow();
        return queue.sizes()
                .largest()
                .map(largest -> Rationals.toDouble(largest)
                        > Rationals.toDouble(gaps.least()) / (gaps.mean() * queue.arrivalRate()))
                .orElse(true);
    }

    /** The number of arrivals in which the queue forgets its state: about (1 + scv) / (1 - rho)^2, and a turn of each server. */
    double memory() {
        Queue queue = question.queue();
        ToDoubleFunction<SizeLaw> variability = law -> law.moment(2) / (law.mean() * law.mean());
        double ofSizes =
                power == 0 ? 2 : lawsInvolved().mapToDouble(variability).max().orElseThrow();
        double ofGaps = gaps().mapToDouble(variability).max().orElse(2);
        return (ofSizes + Math.max(0, ofGaps - 2))
                * (1 / (queue.idle() * queue.idle()) + queue.servers().count() - 1);
    }

    /** A variance rests on the rare long busy periods. At 200 times the memory, Student's 95% intervals cover only 73%. */
    private boolean isSpread() {
        return Set.of(Metric.VAR_RESPONSE, Metric.DF_VAR, Metric.DF_CV).contains(question.metric());
    }

    /**
     * The factor by which an interval is widened. Skewness costs a two-sided interval coverage of the order 1 / jobs. The
     * constant is fitted to M/G/1 variances, which without it are covered 88% of the time at 4,000 times the memory.
     */
    double widening(long jobs) {
        return isSpread() ? Math.min(2, 1 + 1300 * memory() / (double) jobs) : 1;
    }

    private boolean isShort(long jobs) {
        return jobs < jobsToSettle();
    }

    private double jobsToSettle() {
        return Math.max(
                (isSpread() ? 4000 : Experiment.regenerates(question.queue()) ? 200 : 1000) * memory(),
                200 / question.queue().load());
    }

    /** A shorter run is sure to get a caution. It is 0 where the length makes no difference. */
    double fewestJobs() {
        return isConstant() || withoutInterval().isPresent() ? 0 : Math.max(jobsToSampleTheTail(), jobsToSettle());
    }

    /** Whether a run is long enough to regress on the squares of its inputs. */
    boolean allowsControls(long jobs) {
        return Experiment.regenerates(question.queue())
                && !isConstant()
                && withoutInterval().isEmpty()
                && !isShort(jobs)
                && Stream.concat(Stream.of(question.queue().sizes()), gaps())
                        .allMatch(law -> jobs >= COCHRAN * squaredSkewness(law, 2));
    }

    private Stream<SizeLaw> gaps() {
        return question.queue().arrivals().stream();
    }

    private double jobsToSampleTheTail() {
        return power == 0
                ? 0
                : lawsInvolved()
                        .mapToDouble(law -> COCHRAN * squaredSkewness(law, power))
                        .max()
                        .orElseThrow();
    }

    /** Of X^power, about 0. */
    private static double squaredSkewness(SizeLaw law, int power) {
        double ratio = law.moment(3 * power) / law.moment(2 * power);
        double skewness = ratio * ratio / law.moment(2 * power);
        return Double.isNaN(skewness) ? Double.POSITIVE_INFINITY : skewness;
    }

    /** Under preemptive priority a class never sees the ones below it. */
    private Stream<SizeLaw> lawsInvolved() {
        Queue queue = question.queue();
        Integer jobClass = question.jobClass();
        if (jobClass == null || question.metric().isRaqfm() || !queue.policy().equals(Policy.PRIORITY_PR)) {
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

    /** Whether every busy cycle adds exactly 0. */
    private boolean isConstant() {
        if (question.metric().isRaqfm()) {
            return question.queue().policy().equals(Policy.PS)
                    || (question.metric() == Metric.RAQFM_MEAN
                            && question.x() == null
                            && Experiment.regenerates(question.queue())
                            && (question.jobClass() == null
                                    || question.queue().classSizes().size() == 1));
        }
        return question.metric() == Metric.MEAN_WAIT
                && Disciplines.has(question.queue().policy(), Disciplines.Trait.NO_WAIT);
    }
}
