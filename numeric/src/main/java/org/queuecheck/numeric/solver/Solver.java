package org.queuecheck.numeric.solver;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.method.Method;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.numeric.solver.fairness.CriticalLoadSearch;
import org.queuecheck.numeric.solver.fairness.Unfairness;
import org.queuecheck.numeric.solver.mg1.GridSolver;
import org.queuecheck.numeric.solver.mg1.NumberTail;
import org.queuecheck.numeric.solver.mg1.Precedence;
import org.queuecheck.numeric.solver.mg1.RenewalArrivals;
import org.queuecheck.numeric.solver.quadrature.Mesh;
import org.queuecheck.numeric.solver.quadrature.MeshCache;
import org.queuecheck.numeric.solver.raqfm.LongJob;
import org.queuecheck.numeric.solver.raqfm.PreemptiveLastCome;
import org.queuecheck.numeric.solver.raqfm.Raqfm;
import org.queuecheck.numeric.solver.soap.RankMeans;

/** The numeric method. It says what it covers, and hands each question to the technique for its metric. */
public final class Solver implements Method {
    private final double accuracy;
    private final MeshCache meshes = new MeshCache();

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
            return LongJob.answer(question);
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
                            ? PreemptiveLastCome.answer(question, found)
                            : new Raqfm(accuracy).answer(question, found);
                case MAX_SLOWDOWN -> new Unfairness(queue).maxSlowdown();
                case WORST_SIZE -> new Unfairness(queue).worstSize();
                case FIRST_UNFAIR_SIZE -> new Unfairness(queue).firstUnfairSize();
                case UNFAIR_FRACTION -> new Unfairness(queue).unfairFraction();
                case CRITICAL_LOAD, CRITICAL_LOAD_TAIL ->
                    CriticalLoadSearch.of(queue, question.metric() == Metric.CRITICAL_LOAD_TAIL);
                case MEAN_BUSY_PERIOD -> GridSolver.answer(question, meshes);
                case NUMBER_TAIL -> NumberTail.answer(question);
                default ->
                    queue.policy().rank().isPresent()
                            ? RankMeans.answer(question)
                            : GridSolver.answer(question, meshes);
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
            case MEAN_PREEMPTIONS ->
                Set.of(Policy.PLCFS, Policy.PSJF, Policy.PLJF).contains(policy);
            case MEAN_WAIT -> Precedence.of(policy).givesWait();
            case VAR_RESPONSE ->
                Set.of(Policy.FCFS, Policy.LCFS, Policy.ROS, Policy.PLCFS).contains(policy);
            case MEAN_RESPONSE, MEAN_SLOWDOWN, MEAN_NUMBER -> Precedence.of(policy) != Precedence.UNSOLVED;
            case RAQFM_MEAN, RAQFM_UNFAIRNESS ->
                policy.usesClasses()
                        || Set.of(Policy.FCFS, Policy.LCFS, Policy.ROS, Policy.ROS_PR, Policy.PLCFS)
                                .contains(policy);
            case LONG_JOB_OWN, LONG_JOB_OTHER -> !policy.isPreemptive();
            case DF_MEAN -> Set.of(Policy.FCFS, Policy.LCFS, Policy.SJF).contains(policy);
            default -> metric.isAboutFairness() && covers(policy, Metric.MEAN_RESPONSE);
        };
    }
}
