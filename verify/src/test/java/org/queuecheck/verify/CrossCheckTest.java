package org.queuecheck.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.queuecheck.analytic.Analytic;
import org.queuecheck.model.Answer;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Method;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.simulation.Simulator;
import org.queuecheck.numeric.solver.Solver;
import org.queuecheck.verify.claim.Measure;

/** The three methods against each other and against the laws that every queue obeys. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class CrossCheckTest {
    private static final List<Metric> MEANS = List.of(Metric.MEAN_RESPONSE, Metric.MEAN_WAIT, Metric.MEAN_SLOWDOWN);
    private static final RunPlan PLAN = RunPlan.standard().withJobs(100_000).withConfidence(Methods.CONFIDENCE);

    /** Each law with the time scale as a placeholder. */
    @Provide
    Arbitrary<String> laws() {
        return Arbitraries.oneOf(
                mildLaws(),
                Arbitraries.of(
                        "weibull(mean=1@,scv=30)",
                        "lognormal(mean=1@,scv=50)",
                        "gamma(mean=1@,scv=40)",
                        "pareto(alpha=1.05,min=1@)",
                        "pareto(alpha=2.2,min=1@)",
                        "bpareto(alpha=0.8,min=0.000001@,max=1000000@)",
                        "hyperexp(mean=1@,scv=1e4)",
                        "discrete(0.000001@:0.999999,1000000@:0.000001)",
                        "shifted(gamma(mean=1@,scv=10),by=0.5@)",
                        "erlang(k=200,mean=1@)"));
    }

    @Provide
    Arbitrary<String> mildLaws() {
        return Arbitraries.of(
                "exp(mean=1@)",
                "det(value=1@)",
                "uniform(min=0.5@,max=2@)",
                "erlang(k=3,mean=1@)",
                "coxian(mean=1@,scv=2)",
                "weibull(shape=2,scale=1@)",
                "lognormal(mean=1@,scv=0.2)",
                "bpareto(alpha=1.5,min=0.5@,max=8@)",
                "discrete(0.5@:0.5,1@:0.3,3@:0.2)",
                "mix(0.7:exp(mean=1@),0.3:det(value=1@))");
    }

    @Provide
    Arbitrary<Policy> policies() {
        return Arbitraries.of(Policy.named()).filter(policy -> Solver.covers(policy, Metric.MEAN_RESPONSE));
    }

    @Provide
    Arbitrary<Double> loads() {
        return Arbitraries.of(1e-6, 0.01, 0.3, 0.7, 0.95, 0.999);
    }

    /** 0 stands for all jobs. */
    @Provide
    Arbitrary<Double> sizes() {
        return Arbitraries.of(0.0, 0.0, 0.0, 0.001, 0.5, 1.0, 2.0, 50.0);
    }

    @Provide
    Arbitrary<Metric> means() {
        return Arbitraries.of(MEANS);
    }

    private static SizeLaw law(String pattern, int exponent) {
        return Sizes.parse(pattern.replace("@", "e" + exponent));
    }

    private static Question question(Queue queue, Metric metric, double x) {
        return x == 0 ? Question.of(queue, metric) : Question.of(queue, metric, x);
    }

    private static Answer.Bounded solve(Question question) {
        return (Answer.Bounded) new Solver().answer(question);
    }

    private static void assertAgree(Answer.Bounded exact, double value, double error, Object what) {
        if (Double.isInfinite(exact.value())) {
            assertThat(value).as("%s", what).isInfinite();
        } else {
            assertThat(value).as("%s", what).isCloseTo(exact.value(), within(exact.error() + error));
        }
    }

    @Property(seed = "1", tries = 150)
    void theSolversBoundHoldsTheAnalyticValueAndIsTight(
            @ForAll("laws") String law,
            @ForAll("policies") Policy policy,
            @ForAll("loads") double load,
            @ForAll("means") Metric metric,
            @ForAll("sizes") double x) {
        Assume.that(new Measure(metric, policy).isExact()
                && !(law.startsWith("shifted") && metric == Metric.MEAN_SLOWDOWN && x == 0));
        Question question = question(Queue.mg1(law(law, 0), load).under(policy), metric, x);
        Answer.Bounded analytic = (Answer.Bounded) new Analytic().answer(question);
        Answer.Bounded numeric = solve(question);
        assertAgree(analytic, numeric.value(), numeric.error(), question);
        assertThat(numeric.error()).as("%s", question).isLessThanOrEqualTo(1e-10 * numeric.value() + 1e-199);
    }

    @Property(seed = "2", tries = 120)
    void simulationCoversTheExactValue(
            @ForAll("mildLaws") String law,
            @ForAll("policies") Policy policy,
            @ForAll("means") Metric metric,
            @ForAll("sizes") double x) {
        Assume.that(x < 50 && new Measure(metric, policy).isExact());
        Question question = question(Queue.mg1(law(law, 0), 0.6).under(policy), metric, x);
        Answer answer = new Simulator(PLAN).answer(question);
        Assume.that(answer instanceof Answer.Estimate estimate && estimate.caution() == null);
        assertAgree(
                solve(question), ((Answer.Estimate) answer).value(), ((Answer.Estimate) answer).halfWidth(), question);
    }

    @Property(seed = "3", tries = 20)
    void allThreeAgreeOnEachClass(
            @ForAll("mildLaws") String first, @ForAll("mildLaws") String second, @ForAll("policies") Policy policy) {
        Queue queue = Queue.of(List.of(JobClass.of(0.03, law(first, 1)), JobClass.of(0.2, law(second, 0))))
                .under(policy);
        for (Question question : List.of(
                Question.of(queue, Metric.MEAN_RESPONSE),
                Question.of(queue, Metric.MEAN_RESPONSE).forClass(1),
                Question.of(queue, Metric.MEAN_RESPONSE, 1).forClass(2))) {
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
        assertAgree(analytic, solve(question).value(), solve(question).error(), question);
        assertAgree(analytic, simulated.value(), simulated.halfWidth(), question);
    }

    /** The simulator counts jobs over time, and knows nothing of Little's law. */
    @Property(seed = "4", tries = 30)
    void littlesLaw(@ForAll("mildLaws") String law, @ForAll("policies") Policy policy) {
        Queue queue = Queue.mg1(law(law, 1), 0.5).under(policy);
        Answer.Estimate number = (Answer.Estimate) new Simulator(PLAN).answer(Question.of(queue, Metric.MEAN_NUMBER));
        assertThat(number.value())
                .isCloseTo(
                        queue.arrivalRate()
                                * solve(Question.of(queue, Metric.MEAN_RESPONSE))
                                        .value(),
                        within(number.halfWidth()));
    }

    @Property(seed = "5", tries = 200)
    void timesScaleWithTheSizes(
            @ForAll("laws") String law,
            @ForAll("policies") Policy policy,
            @ForAll("loads") double load,
            @ForAll("sizes") double x) {
        Answer.Bounded plain = solve(question(Queue.mg1(law(law, 0), load).under(policy), Metric.MEAN_RESPONSE, x));
        BigFraction scaledX = x == 0 ? null : Rationals.of(x).divide(1_000_000_000);
        Answer.Bounded scaled =
                solve(new Question(Queue.mg1(law(law, -9), load).under(policy), Metric.MEAN_RESPONSE, scaledX, null));
        assertAgree(plain, 1e9 * scaled.value(), 1e9 * scaled.error(), policy);
    }

    /**
     * The mean work in the system is the same under every policy. Without preemption, each waiting job holds all of its
     * size, so the waits weighted by size add up to those of FCFS.
     */
    @Property(seed = "6", tries = 60)
    void workIsConserved(@ForAll("mildLaws") String first, @ForAll("mildLaws") String second) {
        List<JobClass> classes = List.of(JobClass.of(0.03, law(first, 1)), JobClass.of(0.4, law(second, 0)));
        Queue queue = Queue.of(classes);
        double fcfs = solve(Question.of(queue, Metric.MEAN_WAIT)).value();
        double weighted = IntStream.rangeClosed(1, 2)
                .mapToDouble(k -> Rationals.toDouble(classes.get(k - 1).rate())
                        * classes.get(k - 1).size().mean()
                        * solve(Question.of(queue.under(Policy.PRIORITY), Metric.MEAN_WAIT)
                                        .forClass(k))
                                .value())
                .sum();
        assertThat(weighted).isCloseTo(queue.load() * fcfs, withinPercentage(1e-10));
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
