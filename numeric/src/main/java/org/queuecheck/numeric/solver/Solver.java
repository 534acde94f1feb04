package org.queuecheck.numeric.solver;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Method;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.raqfm.Raqfm;

/**
 * The numeric method. Each answer is computed with two Gauss rules; its error is their difference, which is far
 * above the finer rule's own error, plus an allowance for rounding.
 */
public final class Solver implements Method {
    /** A wait can be small enough to underflow. */
    private static final double UNDERFLOW = 1e-200;

    private final double accuracy;

    /** Cuts Markov chains for a relative accuracy of 1e-8. */
    public Solver() {
        this(1e-8);
    }

    /** Cuts Markov chains for this relative accuracy. Quadrature always aims at the last digits. */
    public Solver(double accuracy) {
        if (!(accuracy >= 1e-12 && accuracy <= 0.1)) {
            throw new BadInputException("the accuracy is " + accuracy + " but must be from 1e-12 to 0.1");
        }
        this.accuracy = accuracy;
    }

    @Override
    public String name() {
        return "numeric";
    }

    @Override
    public Answer answer(Question question) {
        return covers(question)
                ? atUnitSpeed(question.atUnitSpeed(), null).times(question.unitFactor())
                : lacking(question);
    }

    /** {@code raqfm-mean} or {@code raqfm-unfairness} of the jobs that find so many others on arrival. */
    public Answer answerGiven(Question question, int found) {
        if (found < 0 || !question.metric().isRaqfm()) {
            throw new BadInputException("only RAQFM is given by the number of jobs found, which must be 0 or more");
        }
        return covers(question) ? atUnitSpeed(question.atUnitSpeed(), found) : lacking(question);
    }

    private static Answer lacking(Question question) {
        Queue queue = question.queue();
        return new Answer.Unavailable("the solver has no " + question.metric() + " for " + queue.policy()
                + (!covers(queue.policy(), question.metric())
                        ? ""
                        : !queue.isMg1()
                                ? " with these servers and arrivals"
                                : question.x() != null
                                        ? question.metric() == Metric.NUMBER_TAIL
                                                ? " and so many jobs"
                                                : " and one size"
                                        : " with these sizes; --method approximation offers a two-moment fit"));
    }

    private Answer atUnitSpeed(Question question, @Nullable Integer found) {
        Queue queue = question.queue();
        if (question.metric().argument() == Metric.Argument.MEAN_SIZE) {
            return LastComeDiscrimination.longJob(question);
        }
        if (question.metric() != Metric.MEAN_BUSY_PERIOD
                && question.metric() != Metric.NUMBER_TAIL
                && question.classWeights().isEmpty()) {
            return Answer.Unavailable.NO_CLASS_OF_THAT_SIZE;
        }
        try {
            if (queue.arrivals().isPresent()) {
                return RenewalArrivals.answer(question);
            }
            return switch (question.metric()) {
                case RAQFM_MEAN, RAQFM_UNFAIRNESS ->
                    queue.policy().equals(Policy.PLCFS)
                            ? lastCome(question, found)
                            : new Raqfm(accuracy).answer(question, found);
                case MAX_SLOWDOWN -> new Unfairness(queue).maxSlowdown();
                case WORST_SIZE -> new Unfairness(queue).worstSize();
                case FIRST_UNFAIR_SIZE -> new Unfairness(queue).firstUnfairSize();
                case UNFAIR_FRACTION -> new Unfairness(queue).unfairFraction();
                case CRITICAL_LOAD, CRITICAL_LOAD_TAIL ->
                    CriticalLoad.of(queue, question.metric() == Metric.CRITICAL_LOAD_TAIL);
                case MEAN_BUSY_PERIOD -> solve(question);
                case NUMBER_TAIL -> NumberTail.answer(question);
                default -> queue.policy().rank().isPresent() ? RankMeans.answer(question) : solve(question);
            };
        } catch (Rank.Intractable e) {
            return new Answer.Unavailable(String.valueOf(e.getMessage()));
        } catch (Mesh.TooLarge e) {
            return new Answer.Unavailable("a moment of the size is too close to diverging for the solver's quadrature");
        }
    }

    /** Whether the solver has a method for the question. It may still decline an extreme queue. */
    public static boolean covers(Question question) {
        Queue queue = question.queue();
        if (question.metric() == Metric.NUMBER_TAIL) {
            return NumberTail.covers(question);
        }
        if (!covers(queue.policy(), question.metric()) && queue.arrivals().isEmpty()) {
            return false;
        }
        if (question.metric().isRaqfm()) {
            return queue.policy().equals(Policy.PLCFS) ? queue.isMg1() : question.x() == null && Raqfm.covers(queue);
        }
        return queue.arrivals().isPresent() ? RenewalArrivals.covers(question) : queue.isMg1();
    }

    /** Whether the solver has this metric for this policy, in some M/G/1 queue. */
    public static boolean covers(Policy policy, Metric metric) {
        return switch (metric) {
            case MEAN_BUSY_PERIOD -> true;
            case NUMBER_TAIL -> NumberTail.covers(policy);
            case MEAN_WAIT ->
                covers(policy, Metric.MEAN_RESPONSE)
                        && !policy.equals(Policy.LRPT)
                        && policy.rank().isEmpty();
            case VAR_RESPONSE ->
                Set.of(Policy.FCFS, Policy.LCFS, Policy.ROS, Policy.PLCFS).contains(policy);
            case MEAN_RESPONSE, MEAN_SLOWDOWN, MEAN_NUMBER ->
                !Set.of(Policy.MFD, Policy.ROS_PR, Policy.FSP).contains(policy);
            case RAQFM_MEAN, RAQFM_UNFAIRNESS ->
                policy.usesClasses()
                        || Set.of(Policy.FCFS, Policy.LCFS, Policy.ROS, Policy.ROS_PR, Policy.PLCFS)
                                .contains(policy);
            case LONG_JOB_OWN, LONG_JOB_OTHER -> !policy.isPreemptive();
            case DF_MEAN -> Set.of(Policy.FCFS, Policy.LCFS, Policy.SJF).contains(policy);
            default -> metric.isAboutFairness() && covers(policy, Metric.MEAN_RESPONSE);
        };
    }

    private static Answer lastCome(Question question, @Nullable Integer found) {
        Needs needs = new Needs(2, false, Needs.of(question).depth(), null);
        Mesh mesh = new Mesh(question.queue().sizes(), needs);
        Workload fine = new Workload(question.queue(), mesh.grid(GaussRule.FINE));
        Workload coarse = new Workload(question.queue(), mesh.grid(GaussRule.COARSE));
        int order = question.queue().sizes().hasMoment(2) ? 2 : 1;
        return LastComeDiscrimination.answer(
                question, fine, found, fine.rounding(needs) + Math.abs(coarse.moment(order) / fine.moment(order) - 1));
    }

    private static Answer solve(Question question) {
        Queue queue = question.queue();
        Needs needs = Needs.of(question);
        Mesh mesh = new Mesh(queue.sizes(), needs);
        Workload coarse = new Workload(queue, mesh.grid(GaussRule.COARSE));
        while (grade(mesh, coarse)) {
            coarse = new Workload(queue, mesh.grid(GaussRule.COARSE));
        }
        Workload fine = new Workload(queue, mesh.grid(GaussRule.FINE));
        double value = value(question, fine);
        if (Double.isInfinite(value)) {
            return Answer.Bounded.INFINITE;
        }
        // A variance is a difference, and inherits the rounding of its larger term.
        double magnitude = value + (question.metric() == Metric.VAR_RESPONSE ? 2 * fine.mean * fine.mean : 0);
        double error = Math.abs(value - value(question, coarse)) + fine.rounding(needs) * magnitude;
        boolean servedAtOnce = Set.of(Policy.PS, Policy.PLCFS, Policy.FB).contains(queue.policy());
        return new Answer.Bounded(
                value, question.metric() == Metric.MEAN_WAIT && !servedAtOnce ? error + UNDERFLOW : error);
    }

    /** Halves the panels across which a denominator changes too fast, as it does near load 1. */
    private static boolean grade(Mesh mesh, Workload load) {
        double[] left = switch (load.queue.policy().kind()) {
            case SJF, PSJF, SRPT -> load.leftBySmaller(true);
            case LJF, PLJF -> load.leftByLarger(true);
            case FB -> load.leftByCapped();
            default -> null;
        };
        return left != null && mesh.halve(cell -> load.grid.doublesWithin(cell, left));
    }

    private static double value(Question question, Workload load) {
        BigFraction x = question.x();
        return switch (question.metric()) {
            case MEAN_RESPONSE -> mean(question, load, Stay::response, 0);
            case MEAN_WAIT -> mean(question, load, Stay::waiting, 0);
            case MEAN_SLOWDOWN -> mean(question, load, Stay::response, -1);
            case MEAN_NUMBER -> load.rate * mean(question, load, Stay::response, 0);
            case MEAN_BUSY_PERIOD -> (x == null ? load.mean : Rationals.toDouble(x)) / load.idle;
            case VAR_RESPONSE -> variance(load);
            case DF_MEAN -> Frequency.mean(load);
            default -> throw new IllegalArgumentException(question.toString());
        };
    }

    /** The mean of a delay times X^order, over the jobs that the question is about. */
    private static double mean(Question question, Workload load, Function<Stay, Delay> part, int order) {
        double[] weights = question.classWeights().orElseThrow();
        List<BigFraction> shares = load.queue.classShares();
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                int jobClass = k;
                Delay delay = part.apply(Stay.of(load, k));
                if (question.x() == null) {
                    sum += weights[k]
                            / Rationals.toDouble(shares.get(k))
                            * delay.mean(load, order, each -> each == jobClass);
                } else {
                    double x = Rationals.toDouble(question.x());
                    sum += weights[k] * delay.at(load.grid.nodeOfX(), x) * Math.pow(x, order);
                }
            }
        }
        return sum;
    }

    /** From Takács' recursion for the FCFS wait; the other orders of service stretch its second moment. */
    private static double variance(Workload load) {
        Policy policy = load.queue.policy();
        double idle = load.idle;
        double second = load.moment(2);
        if (policy.equals(Policy.PLCFS)) {
            return Math.max(0, second / idle - load.mean * load.mean) / (idle * idle);
        }
        double third = load.moment(3);
        if (Double.isInfinite(third)) {
            return third;
        }
        double wait = load.rate * second / (2 * idle);
        double waitSquared = load.rate / idle * (second * wait + third / 3);
        double stretch = policy.equals(Policy.LCFS) ? 1 / idle : policy.equals(Policy.ROS) ? 2 / (1 + idle) : 1;
        return stretch * waitSquared - wait * wait + Math.max(0, second - load.mean * load.mean);
    }
}
