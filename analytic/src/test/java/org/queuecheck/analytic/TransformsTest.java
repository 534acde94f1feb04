package org.queuecheck.analytic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.model.Answer;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;

/** Transforms, variances, and the closed forms of M/M/1. */
class TransformsTest {
    private static final List<Policy> POLICIES = Stream.of(
                    "fcfs lcfs plcfs sjf psjf srpt fb priority priority-pr".split(" "))
            .map(Policy::parse)
            .toList();

    @Provide
    Arbitrary<SizeLaw> laws() {
        return RandomLaws.any();
    }

    @Provide
    Arbitrary<SizeLaw> discrete() {
        return RandomLaws.discrete();
    }

    @Provide
    Arbitrary<Policy> policies() {
        return Arbitraries.of(POLICIES);
    }

    private static Real value(SizeLaw law, String formula) {
        return value(law, Formula.parse(formula));
    }

    /** At load 4/5, x = 3/2 and s = 1/2. */
    private static Real value(SizeLaw law, Formula formula) {
        return Evaluator.about(new Law(law, 30), new Budget(1_000_000))
                .value(Definitions.expand(formula)
                        .with("rho", Formula.parse("4/5"))
                        .with("x", Formula.parse("3/2"))
                        .with("s", Formula.parse("1/2")));
    }

    private static void assertSame(Real value, Real other) {
        Real gap = value.minus(other);
        assertThat(gap.sign()).as("%s against %s", value, other).isZero();
        assertThat(gap.logMagnitude()).isLessThan(Math.max(0, value.logMagnitude()) - 8);
    }

    private static Queue classes(String... classes) {
        return Queue.of(Stream.of(classes).map(JobClass::parse).toList());
    }

    @Property(tries = 20, seed = "1")
    void aTransformIsItsIntegral(@ForAll("laws") SizeLaw law, @ForAll @IntRange(min = -3, max = 2) int decade) {
        String s = "10^(" + decade + ")";
        assertSame(value(law, "transform(" + s + ")"), value(law, "integral(exp(-" + s + " * t) * pdf(t), t, 0, inf)"));
        assertSame(
                value(law, "transform_below(" + s + ", 2)"),
                value(law, "integral(exp(-" + s + " * t) * pdf(t), t, 0, 2)"));
    }

    /** E[exp(-sT)] = 1 - s E[T] + s^2 E[T^2] / 2 - ... */
    private static void assertMoments(Question mean) {
        Analytic analytic = new Analytic();
        BigFraction s = new BigFraction(10).pow(-9);
        Real first = analytic.value(mean, 20);
        Real variance = analytic.value(new Question(mean.queue(), Metric.VAR_RESPONSE, mean.x(), mean.jobClass()), 8);
        Real transform =
                analytic.value(new Question(mean.queue(), Metric.RESPONSE_TRANSFORM, mean.x(), mean.jobClass(), s), 24);
        Real small = Real.of(s, 60);
        Real second =
                transform.minus(Real.ONE).over(small).plus(first).over(small).times(Real.of(2));
        assertThat(second.toDouble())
                .as("%s", mean)
                .isCloseTo(variance.plus(first.times(first)).toDouble(), withinPercentage(1e-3));
    }

    @Property(tries = 30, seed = "1")
    void theTransformHasTheMeanAndTheVariance(
            @ForAll("discrete") SizeLaw law,
            @ForAll("policies") Policy policy,
            @ForAll @IntRange(min = 5, max = 90) int percent,
            @ForAll @IntRange(min = 0, max = 9) int x) {
        Queue queue = Queue.mg1(law, percent / 100.0).under(policy);
        assertMoments(x == 0 ? Question.of(queue, Metric.MEAN_RESPONSE) : Question.of(queue, Metric.MEAN_RESPONSE, x));
    }

    @Test
    void soHasThatOfAClass() {
        Queue queue = classes("rate=0.1,size=det(value=3)", "rate=0.2,size=discrete(1:0.5,3:0.5)");
        for (Policy policy : POLICIES) {
            Question all = Question.of(queue.under(policy), Metric.MEAN_RESPONSE);
            Stream.of(all, all.forClass(1), all.forClass(2)).forEach(TransformsTest::assertMoments);
        }
    }

    /** Ties go in order of arrival, so constant sizes in rising order are classes. */
    @ParameterizedTest
    @CsvSource({"priority,sjf", "priority-pr,psjf"})
    void classesOfRisingSizeAreServedShortestFirst(String byClass, String bySize) {
        Queue queue = classes("rate=0.2,size=det(value=1)", "rate=0.1,size=det(value=2)", "rate=0.1,size=det(value=5)");
        for (Metric metric : List.of(Metric.RESPONSE_TRANSFORM, Metric.WAIT_TRANSFORM, Metric.VAR_RESPONSE)) {
            Question plain = Question.of(queue.under(Policy.parse(byClass)), metric);
            Question question = plain.lacksPoint() ? plain.at(0.3) : plain;
            assertSame(
                    new Analytic().value(question, 12), new Analytic().value(question.under(Policy.parse(bySize)), 12));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fcfs  | hyperexp(mean=1,scv=10) | 0.8 | var-response | 934",
                "sjf   | exp(mean=1)             | 0.8 | var-response | 32.3516362253",
                "psjf  | exp(mean=1)             | 0.8 | var-response | 62.9648295674",
                "srpt  | exp(mean=1)             | 0.8 | var-response | 41.194704343",
                "fb    | exp(mean=1)             | 0.8 | var-response | 178.592581932",
                "fb    | det(value=1)            | 0.5 | var-response | 8.33333333333",
                "plcfs | exp(mean=1)             | 0.8 | tail-decay   | 0.0111456180002",
                "fcfs  | exp(mean=2)             | 0.8 | tail-decay   | 0.1"
            })
    void meetsIndependentValues(String policy, String size, double load, String metric, double expected) {
        Queue queue = Queue.mg1(Sizes.parse(size), load).under(Policy.parse(policy));
        assertThat(new Analytic(11)
                        .answer(Question.of(queue, Metric.parse(metric)))
                        .value())
                .isCloseTo(expected, withinPercentage(1e-8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fcfs        | 0 | 2.5 | false",
                "psjf        | 0 | 2.5 | true",
                "psjf        | 0 | 1.5 | false",
                "psjf        | 1 | 1.5 | true",
                "plcfs       | 1 | 1.5 | false",
                "priority    | 1 | 2.5 | false",
                "priority-pr | 1 | 1.5 | true",
                "priority-pr | 2 | 2.5 | false"
            })
    void aVarianceIsInfiniteOnlyIfAMomentThatTheJobMeetsIs(String policy, int jobClass, String alpha, boolean finite) {
        Queue queue = classes("rate=0.2,size=det(value=1)", "rate=0.1,size=pareto(min=1,alpha=" + alpha + ")");
        Question all = Question.of(queue.under(Policy.parse(policy)), Metric.VAR_RESPONSE);
        Answer answer = new Analytic(6).answer(jobClass == 0 ? all : all.forClass(jobClass));
        assertThat(((Answer.Bounded) answer).value() < Double.POSITIVE_INFINITY).isEqualTo(finite);
    }

    @Test
    void aTransformIsExactlyOneAtZero() {
        for (Policy policy : POLICIES) {
            Queue queue = Queue.mg1(Sizes.parse("pareto(min=1,alpha=1.5)"), 0.9).under(policy);
            assertThat(new Analytic()
                            .answer(Question.of(queue, Metric.RESPONSE_TRANSFORM)
                                    .at(0)))
                    .isEqualTo(new Answer.Bounded(1, 0));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fcfs  | (1 / m1 - lambda) / (1 / m1 - lambda + s)",
                "plcfs | (lambda + 1 / m1 + s - sqrt((lambda + 1 / m1 + s)^2 - 4 * lambda / m1)) / (2 * lambda)"
            })
    void exponentialSizesGiveClosedForms(String policy, String expected) {
        SizeLaw law = Sizes.exponential(2);
        Formula derived = Analytic.derive(Policy.parse(policy), Metric.RESPONSE_TRANSFORM, false, law)
                .orElseThrow()
                .result();
        assertThat(derived.toString()).doesNotContain("transform", "root");
        assertSame(value(law, derived), value(law, expected));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "srpt | var-response       | uniform(min=1,max=2)",
                "srpt | response-transform | uniform(min=1,max=2)",
                "lcfs | wait-transform     | mix(0.5:shifted(erlang(k=2,mean=1),by=1),0.5:det(value=2))",
                "sjf  | wait-transform     | mix(0.5:exp(mean=1),0.5:exp(mean=3))"
            })
    void aFormulaSpecialisedToALawKeepsItsValue(String policy, String metric, String size) {
        SizeLaw law = Sizes.parse(size);
        Queue queue = Queue.mg1(law, 0.8).under(Policy.parse(policy));
        for (Question plain :
                List.of(Question.of(queue, Metric.parse(metric)), Question.of(queue, Metric.parse(metric), 1.5))) {
            Formula special = Analytic.derive(queue.policy(), plain.metric(), plain.x() != null, law)
                    .orElseThrow()
                    .result();
            assertSame(value(law, special), new Analytic().value(plain.lacksPoint() ? plain.at(0.5) : plain, 11));
        }
    }

    @Property(tries = 40, seed = "1")
    void aQuantileOfMM1IsWhereTheTailFallsToItsShare(
            @ForAll @IntRange(min = 1, max = 99) int percent,
            @ForAll @IntRange(min = 1, max = 999) int thousandths,
            @ForAll boolean ofWait,
            @ForAll boolean forSize) {
        Queue queue = Queue.mg1(Sizes.exponential(3), percent / 100.0).under(Policy.FCFS);
        BigFraction x = forSize ? BigFraction.TWO : null;
        BigFraction p = new BigFraction(thousandths, 1000);
        Real t = new Analytic()
                .value(new Question(queue, ofWait ? Metric.WAIT_QUANTILE : Metric.RESPONSE_QUANTILE, x, null, p), 16);
        Question tail = new Question(queue, ofWait ? Metric.WAIT_TAIL : Metric.RESPONSE_TAIL, x, null, t.toFraction());
        double beyond = 1 - p.doubleValue();
        assertThat(new Analytic().answer(tail).value())
                .isCloseTo(ofWait || forSize ? Math.min(beyond, percent / 100.0) : beyond, withinPercentage(1e-9));
    }
}
