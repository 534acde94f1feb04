package org.queuecheck.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.queuecheck.verify.kit.QueueAssertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.queuecheck.analytic.Analytic;
import org.queuecheck.model.Answer;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.method.Method;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.simulation.Simulator;
import org.queuecheck.numeric.solver.Solver;
import org.queuecheck.verify.kit.QueueArbitraries;
import org.queuecheck.verify.kit.QueueProperties;
import org.queuecheck.verify.solve.Methods;
import org.queuecheck.verify.solve.Solution;

/** The three methods against each other and against the laws that every queue obeys. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class CrossCheckTest implements QueueProperties {
    private static final List<Metric> MEANS = List.of(Metric.MEAN_RESPONSE, Metric.MEAN_WAIT, Metric.MEAN_SLOWDOWN);
    private static final RunPlan PLAN = RunPlan.standard().withJobs(100_000).withConfidence(Methods.CONFIDENCE);

    /** Laws beyond the kit's, each with its time scale as a placeholder. */
    @Provide
    Arbitrary<String> extremeLaws() {
        return Arbitraries.of(
                "weibull(mean=1@,scv=30)",
                "lognormal(mean=1@,scv=50)",
                "gamma(mean=1@,scv=40)",
                "pareto(alpha=1.05,min=1@)",
                "pareto(alpha=2.2,min=1@)",
                "bpareto(alpha=0.8,min=0.000001@,max=1000000@)",
                "hyperexp(mean=1@,scv=1e4)",
                "discrete(0.000001@:0.999999,1000000@:0.000001)",
                "shifted(gamma(mean=1@,scv=10),by=0.5@)",
                "mix(0.7:uniform(min=0.5@,max=2@),0.3:det(value=1@))",
                "erlang(k=200,mean=1@)");
    }

    @Provide
    Arbitrary<Double> extremeLoads() {
        return Arbitraries.of(1e-6, 0.01, 0.3, 0.7, 0.95, 0.999);
    }

    @Provide
    Arbitrary<Question> hardQuestions() {
        return means(
                QueueArbitraries.stableQueues(
                        Arbitraries.oneOf(mildSizeLaws(), extremeLaws().map(pattern -> law(pattern, 0))),
                        extremeLoads()),
                0.001,
                50);
    }

    @Provide
    Arbitrary<Question> mildQuestions() {
        return means(mildQueues(), 0.5, 2);
    }

    /** A mean that the solver has: of all jobs, or of jobs of the mean size or of these multiples of it. */
    private Arbitrary<Question> means(Arbitrary<Queue> queues, double small, double large) {
        return Combinators.combine(queues, policies(), Arbitraries.of(MEANS), Arbitraries.of(0.0, 1.0, small, large))
                .as((queue, policy, metric, multiple) -> new Question(
                        queue.under(policy),
                        metric,
                        multiple == 0
                                ? null
                                : Rationals.round(multiple * queue.sizes().mean(), 3),
                        null))
                .filter(question -> Solver.covers(question.queue().policy(), question.metric()));
    }

    private static SizeLaw law(String pattern, int exponent) {
        return Sizes.parse(pattern.replace("@", "e" + exponent));
    }

    /** A class that brings about this load. */
    private static JobClass bringing(double load, SizeLaw law) {
        return new JobClass(Rationals.round(load / law.mean(), 3), law);
    }

    private static Answer.Bounded solve(Question question) {
        return (Answer.Bounded) new Solver().answer(question);
    }

    @Property(seed = "1", tries = 120)
    void theSolversBoundHoldsTheAnalyticValueAndIsTight(@ForAll("hardQuestions") Question question) {
        Assume.that(!(question.queue().sizes().toString().startsWith("shifted")
                && question.metric() == Metric.MEAN_SLOWDOWN
                && question.x() == null));
        Answer.Bounded analytic = (Answer.Bounded) new Analytic().answer(question);
        assertThat(question).equalTo(analytic.value(), within(analytic.error()));
        Answer.Bounded numeric = solve(question);
        assertThat(numeric.error()).as("%s", question).isLessThanOrEqualTo(1e-10 * numeric.value() + 1e-199);
    }

    @Property(seed = "2", tries = 100)
    void simulationCoversTheExactValue(@ForAll("mildQuestions") Question question) {
        Answer answer = new Simulator(PLAN).answer(question);
        Assume.that(answer instanceof Answer.Estimate estimate && estimate.caution() == null);
        assertThat(question)
                .equalTo(((Answer.Estimate) answer).value(), within(((Answer.Estimate) answer).halfWidth()));
    }

    @Property(seed = "3", tries = 20)
    void allThreeAgreeOnEachClass(
            @ForAll("mildSizeLaws") SizeLaw first, @ForAll("mildSizeLaws") SizeLaw second, @ForAll Policy policy) {
        Assume.that(Math.abs(Math.log(first.mean() / second.mean())) < Math.log(1e4));
        Queue queue =
                Queue.of(List.of(bringing(0.3, first), bringing(0.2, second))).under(policy);
        for (Question question : List.of(
                Question.of(queue, Metric.MEAN_RESPONSE),
                Question.of(queue, Metric.MEAN_RESPONSE).forClass(1),
                Question.of(queue, Metric.MEAN_RESPONSE, second.mean()).forClass(2))) {
            Solution solution = new Methods(PLAN).solve(question, Methods.Choice.ALL);
            assertThat(solution.answers()).hasSize(3);
            assertThat(solution.disagreement()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lcfs", "ros", "plcfs"})
    void allThreeAgreeOnTheVariance(String policy) {
        Question question =
                Question.of(Queue.mg1(Sizes.uniform(0, 3), 0.5).under(Policy.parse(policy)), Metric.VAR_RESPONSE);
        Answer.Bounded analytic = (Answer.Bounded) new Analytic().answer(question);
        Answer.Estimate simulated = (Answer.Estimate) new Simulator(PLAN.withJobs(1_000_000)).answer(question);
        assertThat(question)
                .equalTo(analytic.value(), within(analytic.error()))
                .equalTo(simulated.value(), within(simulated.halfWidth()));
    }

    /** The simulator counts jobs over time, and knows nothing of Little's law. */
    @Property(seed = "4", tries = 30)
    void littlesLaw(@ForAll("mildQueues") Queue traffic, @ForAll Policy policy) {
        Queue queue = traffic.under(policy);
        Answer.Estimate number = (Answer.Estimate) new Simulator(PLAN).answer(Question.of(queue, Metric.MEAN_NUMBER));
        assertThat(queue)
                .has(Metric.MEAN_RESPONSE)
                .equalTo(number.value() / queue.arrivalRate(), within(number.halfWidth() / queue.arrivalRate()));
    }

    @Property(seed = "5", tries = 200)
    void timesScaleWithTheSizes(
            @ForAll("extremeLaws") String law, @ForAll Policy policy, @ForAll("extremeLoads") double load) {
        Queue plain = Queue.mg1(law(law, 0), load).under(policy);
        Queue scaled = Queue.mg1(law(law, -9), load).under(policy);
        Answer.Bounded all = solve(Question.of(scaled, Metric.MEAN_RESPONSE));
        Answer.Bounded one = solve(Question.of(scaled, Metric.MEAN_RESPONSE, 1e-9));
        assertThat(plain).has(Metric.MEAN_RESPONSE).equalTo(1e9 * all.value(), within(1e9 * all.error()));
        assertThat(plain).has(Metric.MEAN_RESPONSE, 1).equalTo(1e9 * one.value(), within(1e9 * one.error()));
    }

    /**
     * The mean work in the system is the same under every policy. Without preemption, each waiting job holds all of its
     * size, so the waits weighted by size add up to those of FCFS.
     */
    @Property(seed = "6", tries = 60)
    void workIsConserved(@ForAll SizeLaw first, @ForAll SizeLaw second) {
        List<JobClass> classes = List.of(bringing(0.3, first), bringing(0.4, second));
        Queue queue = Queue.of(classes);
        double weighted = IntStream.rangeClosed(1, 2)
                .mapToDouble(k -> Rationals.toDouble(classes.get(k - 1).rate())
                        * classes.get(k - 1).size().mean()
                        * solve(Question.of(queue.under(Policy.PRIORITY), Metric.MEAN_WAIT)
                                        .forClass(k))
                                .value())
                .sum();
        assertThat(queue).has(Metric.MEAN_WAIT).equalTo(weighted / queue.load(), withinPercentage(1e-10));
    }

    @Test
    void aMethodThatIsWrongIsCaught() {
        Question question = Question.of(Queue.mg1(Sizes.exponential(1), 0.5), Metric.MEAN_RESPONSE);
        assertThat(new Methods(new Analytic(), constant(2.000001), PLAN)
                        .solve(question, Methods.Choice.ALL)
                        .disagreement())
                .isPresent();
        assertThat(new Methods(constant(2.5), constant(2.5), PLAN)
                        .solve(question, Methods.Choice.ALL)
                        .disagreement()
                        .orElseThrow())
                .contains("simulation");
    }

    private static Method constant(double value) {
        return new Method() {
            @Override
            public String name() {
                return "wrong";
            }

            @Override
            public Answer answer(Question question) {
                return new Answer.Bounded(value, 1e-12);
            }
        };
    }
}
