package org.queuecheck.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.queuecheck.model.Answer;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.Servers;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.simulation.Simulator;
import org.queuecheck.verify.solve.Methods;
import org.queuecheck.verify.solve.Solution;

/** The three methods against each other, and against known values, on the two measures of discrimination. */
class DiscriminationMethodsTest {
    private static final RunPlan PLAN = RunPlan.standard()
            .withJobs(300_000)
            .withConfidence(Methods.CONFIDENCE)
            .withThreads(1);
    private static final List<String> PHASE_TYPE =
            List.of("exp(mean=2)", "erlang(k=2,mean=0.5)", "coxian(mean=1,scv=2)", "hyperexp(mean=3,scv=1.5)");
    private static final List<String> OTHERS = List.of(
            "det(value=2)",
            "uniform(min=1,max=3)",
            "discrete(1:0.6,2:0.3,5:0.1)",
            "gamma(mean=1,scv=1.5)",
            "mix(0.5:det(value=1),0.5:exp(mean=2))");

    private static <T> T pick(SplittableRandom random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Queue drawn(SplittableRandom random, List<String> laws) {
        return Queue.mg1(Sizes.parse(pick(random, laws)), random.nextInt(2, 8) / 10.0);
    }

    /** Every method must apply, and lie within its own error of the first. */
    private static void assertAgree(Question question, String... methods) {
        List<Solution.ByMethod> answers =
                new Methods(PLAN).solve(question, Methods.Choice.ALL).answers();
        assertThat(answers)
                .as("%s", question)
                .extracting(Solution.ByMethod::method)
                .containsExactly(methods);
        Answer.Bounded exact = (Answer.Bounded) answers.get(0).answer();
        for (Solution.ByMethod each : answers) {
            double value = each.answer() instanceof Answer.Estimate run
                    ? run.value()
                    : ((Answer.Bounded) each.answer()).value();
            double error = each.answer() instanceof Answer.Estimate run
                    ? run.halfWidth()
                    : ((Answer.Bounded) each.answer()).error();
            assertThat(value).as("%s: %s", question, each).isCloseTo(exact.value(), within(error + exact.error()));
        }
    }

    @Property(seed = "1", tries = 12)
    void preemptiveLcfsByAllThree(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Queue queue = drawn(random, OTHERS).under(Policy.PLCFS);
        Metric metric = pick(random, List.of(Metric.RAQFM_MEAN, Metric.RAQFM_UNFAIRNESS, Metric.RAQFM_UNFAIRNESS));
        assertAgree(
                random.nextBoolean() ? Question.of(queue, metric) : Question.of(queue, metric, 1.5),
                "analytic",
                "numeric",
                "simulation");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-3, 0.5, 0.999})
    void theClosedFormAndTheRecursionKeepTheirDigitsAtEveryLoad(double load) {
        Question question =
                Question.of(Queue.mg1(Sizes.weibull(1, 10), load).under(Policy.PLCFS), Metric.RAQFM_UNFAIRNESS);
        Solution solution = new Methods(PLAN).solveExactly(question);
        assertThat(solution.disagreement()).isEmpty();
        assertThat(solution.answers())
                .hasSize(2)
                .allSatisfy(each -> assertThat(((Answer.Bounded) each.answer()).error())
                        .isLessThan(1e-9 * ((Answer.Bounded) each.answer()).value()));
    }

    @Property(seed = "2", tries = 20)
    void theChainsAgreeWithSimulation(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        assertAgree(
                Question.of(
                        drawn(random, PHASE_TYPE)
                                .under(pick(random, List.of(Policy.FCFS, Policy.LCFS, Policy.ROS, Policy.ROS_PR))),
                        Metric.RAQFM_UNFAIRNESS),
                "numeric",
                "simulation");
    }

    @Property(seed = "3", tries = 24)
    void classesAndServersAgreeWithSimulation(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Policy policy = pick(
                random, List.of(Policy.FCFS, Policy.FCFS, Policy.PRIORITY_PR, Policy.LCFS, Policy.ROS, Policy.PLCFS));
        int count = policy.equals(Policy.FCFS) ? random.nextInt(1, 4) : 1;
        List<JobClass> classes = IntStream.range(0, random.nextInt(2, 4))
                .mapToObj(i -> JobClass.of(
                        random.nextInt(1, 4) / 20.0,
                        Sizes.erlang(policy.usesClasses() ? 1 : random.nextInt(1, 3), random.nextInt(1, 4))))
                .toList();
        Queue queue = Queue.of(classes, new Servers(count, new BigFraction(2, count), random.nextBoolean()))
                .under(policy);
        assertAgree(
                Question.of(queue, Metric.RAQFM_UNFAIRNESS).forClass(random.nextInt(1, 3)), "numeric", "simulation");
        if (!policy.equals(Policy.PLCFS)) {
            assertAgree(Question.of(queue, Metric.RAQFM_MEAN).forClass(1), "numeric", "simulation");
        }
    }

    @Property(seed = "4", tries = 15)
    void theMeanFrequencyByAllThree(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        assertAgree(
                Question.of(
                        drawn(random, OTHERS).under(pick(random, List.of(Policy.FCFS, Policy.LCFS, Policy.SJF))),
                        Metric.DF_MEAN),
                "analytic",
                "numeric",
                "simulation");
    }

    @Property(seed = "5", tries = 20)
    void renewalArrivalsAgreeWithTheSolutionOfGiM1(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Queue queue = drawn(random, List.of("exp(mean=2)")).withArrivals(Sizes.parse(pick(random, OTHERS)));
        assertAgree(
                Question.of(
                        queue,
                        pick(
                                random,
                                List.of(
                                        Metric.MEAN_WAIT,
                                        Metric.VAR_RESPONSE,
                                        Metric.DF_MEAN,
                                        Metric.MEAN_BUSY_PERIOD))),
                "numeric",
                "simulation");
        assertAgree(
                Question.of(
                        queue.under(pick(random, List.of(Policy.PS, Policy.ROS_PR, Policy.FB, Policy.LCFS))),
                        pick(random, List.of(Metric.MEAN_RESPONSE, Metric.MEAN_NUMBER))),
                "numeric",
                "simulation");
    }

    @Test
    void erlangArrivalsGiveTheRootOfTheirQuadratic() {
        // For two stages at load 1/2, sigma = 1 / (2 - sigma)^2, whose root is (3 - sqrt(5)) / 2.
        Answer.Bounded response = (Answer.Bounded) QueueCheck.solve(
                Queue.mg1(Sizes.exponential(1), 0.5).withArrivals(Sizes.erlang(2, 7)), Metric.MEAN_RESPONSE);
        assertThat(response.value()).isCloseTo((1 + Math.sqrt(5)) / 2, within(response.error()));
    }

    @ParameterizedTest
    @CsvSource({"fcfs,2", "ros,5", "lcfs,40"})
    void severalServersWaitAsErlangFound(String policy, int count) {
        double blocked = 1;
        for (int servers = 1; servers <= count; servers++) {
            blocked = 0.8 * count * blocked / (servers + 0.8 * count * blocked);
        }
        double wait = blocked / (1 - 0.8 * (1 - blocked)) / (0.2 * count * 3);
        Queue queue = Queue.mg1(Sizes.exponential(1), 0.8)
                .on(new Servers(count, new BigFraction(3), false))
                .under(Policy.parse(policy));
        Answer.Estimate estimate = (Answer.Estimate) new Simulator(PLAN).answer(Question.of(queue, Metric.MEAN_WAIT));
        assertThat(estimate.value()).isCloseTo(wait, within(estimate.halfWidth()));
    }

    @Test
    void aFasterServerShortensTimesAlike() {
        Queue queue =
                Queue.of(List.of(JobClass.of(1, Sizes.exponential(2))), new Servers(1, new BigFraction(4), false));
        assertAgree(Question.of(queue, Metric.VAR_RESPONSE), "analytic", "numeric", "simulation");
        assertThat(((Answer.Bounded) QueueCheck.solve(queue, Metric.MEAN_RESPONSE)).value())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void aPairedRatioCoversTheExactOne() {
        Question question = Question.of(Queue.mg1(Sizes.exponential(1), 0.8).under(Policy.SJF), Metric.DF_MEAN);
        List<Solution.ByMethod> answers = new Methods(PLAN)
                .solveRelative(List.of(question), Policy.FCFS, Methods.Choice.ALL)
                .get(0)
                .answers();
        Answer.Estimate paired = (Answer.Estimate) answers.get(1).answer();
        assertThat(paired.value())
                .isCloseTo(((Answer.Bounded) answers.get(0).answer()).value(), within(paired.halfWidth()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1, 1e4})
    void theLongJobByBothExactMethods(double mean) {
        for (Metric metric : List.of(Metric.LONG_JOB_OWN, Metric.LONG_JOB_OTHER)) {
            assertAgree(Question.of(Queue.mg1(Sizes.exponential(1), 0.5), metric, mean), "analytic", "numeric");
        }
    }
}
