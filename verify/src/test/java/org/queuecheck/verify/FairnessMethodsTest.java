package org.queuecheck.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.analytic.Analytic;
import org.queuecheck.analytic.derivation.Step;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.fairness.FairnessValues;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.analytic.symbolic.Marker;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.Solver;

/** The fairness metrics by the analytic method, against the solver and against roots known from elsewhere. */
class FairnessMethodsTest {
    @Provide
    Arbitrary<Question> questions() {
        return Combinators.combine(
                        Arbitraries.of(
                                        "exp(mean=2)",
                                        "uniform(min=1,max=2)",
                                        "uniform(min=0,max=3)",
                                        "pareto(alpha=3.5,min=1)",
                                        "shifted(exp(mean=1),by=2)",
                                        "discrete(1:0.6,1.5:0.3,4:0.1)",
                                        "det(value=1)")
                                .map(Sizes::parse),
                        Arbitraries.of(Policy.named())
                                .filter(policy -> FairnessValues.COVERAGE.names(Metric.MAX_SLOWDOWN, policy)),
                        Arbitraries.of(Metric.values()).filter(Metric::isAboutFairness),
                        Arbitraries.integers().between(5, 95))
                .as((law, policy, metric, percent) ->
                        Question.of(Queue.mg1(law, percent / 100.0).under(policy), metric));
    }

    @Property(tries = 120, seed = "1")
    void theTwoMethodsAgree(@ForAll("questions") Question question) {
        Answer.Bounded derived = (Answer.Bounded) new Analytic().answer(question);
        Answer.Bounded solved = (Answer.Bounded) new Solver().answer(question);
        assertThat(derived.error()).isLessThanOrEqualTo(1e-7 * derived.value() + 1e-12);
        assertThat(derived.value() == solved.value()
                        || Math.abs(derived.value() - solved.value()) <= derived.error() + solved.error())
                .as("%s against %s", derived, solved)
                .isTrue();
    }

    /** The first two are the closed forms 2/9 and 11/18. The rest solve the equations of the tail or the hump, independently. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ljf  | uniform(min=1,max=2)     | critical-load      | 0.22222222222",
                "sjf  | uniform(min=1,max=2)     | critical-load      | 0.61111111111",
                "srpt | exp(mean=1)              | critical-load      | 0.6537891056",
                "srpt | uniform(min=0,max=5)     | critical-load      | 0.5670798883",
                "srpt | pareto(alpha=2.5,min=1)  | critical-load      | 0.7634619707",
                "srpt | pareto(alpha=3,min=1)    | critical-load-tail | 0.6716518303"
            })
    void certifiesTheCriticalLoad(String policy, String size, String metric, double root) {
        Answer.Bounded derived = (Answer.Bounded) new Analytic()
                .answer(Question.of(
                        Queue.mg1(Sizes.parse(size), 0.5).under(Policy.parse(policy)), Metric.parse(metric)));
        assertThat(derived.value()).isCloseTo(root, within(5e-11));
        assertThat(derived.error()).isLessThan(2e-10);
    }

    /** A lemma's line is not proved as the others are, so it is evaluated where the solver says that its condition is met. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "srpt | critical-load-tail | exp(mean=1)",
                "sjf  | critical-load-tail | uniform(min=1,max=2)",
                "fb   | worst-size         | exp(mean=1)",
                "srpt | worst-size         | pareto(alpha=3.5,min=1)",
                "sjf  | first-unfair-size  | uniform(min=1,max=2)"
            })
    void theEquationOfALemmaHoldsAtTheSolversValue(String name, String metricName, String size) {
        Metric metric = Metric.parse(metricName);
        SizeLaw law = Sizes.parse(size);
        Policy policy = Policy.parse(name);
        BigFraction value = Rationals.of(new Solver()
                .answer(Question.of(Queue.mg1(law, 0.9).under(policy), metric))
                .value());
        Step last = Analytic.derive(policy, metric, false).orElseThrow().last();
        assertThat(last.kind()).isEqualTo(Step.Kind.LEMMA);
        Evaluator evaluator = Evaluator.about(new Law(law, 30), new Budget(1_000_000));
        assertThat(evaluator
                        .with("rho", evaluator.of(metric.needsLoad() ? new BigFraction(9, 10) : value))
                        .with(
                                "x",
                                evaluator.of(
                                        metric.needsLoad()
                                                ? value
                                                : law.largest().orElse(BigFraction.ONE)))
                        .value(Definitions.expand(last.value()))
                        .toDouble())
                .isCloseTo(0, within(1e-4));
    }

    @Property(tries = 5, seed = "1")
    void theInfimumForShortestFirstIsItsCriticalLoad(@ForAll @IntRange(min = 11, max = 24) int tenths) {
        SizeLaw law = Sizes.parse("uniform(min=1,max=" + tenths + "/10)");
        Formula root = Analytic.derive(Policy.SJF, Metric.CRITICAL_LOAD, false)
                .orElseThrow()
                .result()
                .parts()
                .filter(part -> part.calls(Marker.INFIMUM))
                .findFirst()
                .orElseThrow()
                .operand(0);
        Evaluator evaluator = Evaluator.about(new Law(law, 30), new Budget(1_000_000));
        double least = IntStream.rangeClosed(0, 200)
                .mapToObj(i -> new BigFraction(i * (tenths - 10), 2000).add(1))
                .mapToDouble(x -> evaluator
                        .with("x", evaluator.of(x))
                        .value(Definitions.expand(root))
                        .toDouble())
                .min()
                .orElseThrow();
        assertThat(least)
                .isCloseTo(
                        new Solver()
                                .answer(Question.of(Queue.mg1(law, 0.5).under(Policy.SJF), Metric.CRITICAL_LOAD))
                                .value(),
                        within(1e-4));
    }
}
