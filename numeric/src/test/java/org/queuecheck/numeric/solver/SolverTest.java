package org.queuecheck.numeric.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;

class SolverTest {
    private static Answer.Bounded solve(String policy, String size, String load, String metric, String x) {
        Queue queue = Queue.mg1(Sizes.parse(size), Rationals.parse(load)).under(Policy.parse(policy));
        return (Answer.Bounded) new Solver()
                .answer(new Question(queue, Metric.parse(metric), x == null ? null : Rationals.parse(x), null));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(mean=1e-20)",
                "erlang(k=1000000,mean=3)",
                "gamma(mean=2,scv=10000)",
                "weibull(mean=1,scv=1e6)",
                "weibull(shape=500,scale=7)",
                "lognormal(mean=1,scv=1e9)",
                "pareto(alpha=2.01,min=1)",
                "bpareto(alpha=0.5,min=1e-6,max=1e6)",
                "coxian(mean=1,scv=100)",
                "shifted(gamma(mean=1,scv=100),by=2)",
                "mix(0.999:exp(mean=1e-6),0.001:uniform(min=1e6,max=1000000.001))",
                "discrete(1e-6:0.5,1e6:0.5)"
            })
    void integratesTheSecondMomentOfHardLaws(String size) {
        SizeLaw law = Sizes.parse(size);
        Answer.Bounded wait = solve("fcfs", size, "0.999", "mean-wait", null);
        double expected = 999 * law.moment(2) / (2 * law.mean());
        assertThat(wait.value()).isCloseTo(expected, within(wait.error() + 1e-14 * expected));
        assertThat(wait.error()).isLessThan(1e-10 * expected);
    }

    /** The wait is (2 rho / 3) times the integral of (1 - rho u²)^-2 over (0, 1), whose pole lies just past the largest size. */
    @Test
    void keepsItsAccuracyAtEveryLoadAndGivesTheSameWithAKeptMesh() {
        Solver reused = new Solver();
        for (int percent = 1; percent < 100; percent++) {
            double load = percent / 100.0;
            double root = Math.sqrt(load);
            double expected = load / 3 * (1 / (1 - load) + FastMath.atanh(root) / root);
            Answer.Bounded wait = solve("sjf", "uniform(min=0,max=2)", percent + "/100", "mean-wait", null);
            assertThat(wait.value()).isCloseTo(expected, within(wait.error() + 1e-14 * expected));
            assertThat(wait.error()).isLessThan(1e-11 * expected);
            Queue queue = Queue.mg1(Sizes.parse("uniform(min=0,max=2)"), load).under(Policy.SJF);
            assertThat(reused.answer(Question.of(queue, Metric.MEAN_WAIT))).isEqualTo(wait);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                // With exponential sizes every blind policy has the M/M/1 mean.
                "fb   | exp(mean=3)          | 0.999999 | mean-response |       | 3000000",
                // 1 + (1/2) / (2 (1/2)): equal sizes are served in order of arrival.
                "srpt | det(value=1)         | 0.5      | mean-response |       | 1.5",
                "pljf | det(value=1)         | 0.5      | mean-response |       | 1.5",
                // lambda x^3 / 6 for small x.
                "psjf | exp(mean=1)          | 0.6      | mean-wait     | 1e-20 | 1e-61",
                // 1 + W E[1/X] = 1 + (1/2) (3/2) (2).
                "fcfs | erlang(k=2,mean=1)   | 0.5      | mean-slowdown |       | 2.5",
                "ps   | pareto(alpha=1.01,min=1) | 0.5  | mean-response |       | 202",
                "ps   | gamma(mean=1,scv=10000)  | 0.5  | mean-slowdown |       | 2",
                // The M/M/1 response time is exponential.
                "fcfs | exp(mean=1)          | 0.5      | var-response  |       | 4"
            })
    void meetsKnownValuesInsideItsBound(
            String policy, String size, String load, String metric, String x, double expected) {
        Answer.Bounded answer = solve(policy, size, load, metric, x);
        assertThat(answer.value()).isCloseTo(expected, within(answer.error()));
        assertThat(answer.error()).isLessThan(1e-10 * expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sjf  | pareto(alpha=2,min=1) | mean-response",
                "pljf | pareto(alpha=1.5,min=1) | mean-wait",
                "lrpt | pareto(alpha=1.5,min=1) | mean-number",
                "fcfs | exp(mean=1) | mean-slowdown",
                "ros  | pareto(alpha=3,min=1) | var-response"
            })
    void reportsInfiniteMeansAsInfinite(String policy, String size, String metric) {
        assertThat(solve(policy, size, "0.5", metric, null)).isEqualTo(Answer.Bounded.INFINITE);
    }

    @Test
    void declinesATailThatItCannotResolve() {
        Queue queue = Queue.mg1(Sizes.pareto(1.00001, 1), 0.5).under(Policy.SRPT);
        assertThat(new Solver().answer(Question.of(queue, Metric.MEAN_RESPONSE)))
                .isInstanceOf(Answer.Unavailable.class);
    }

    /** With exponential sizes of mean 1, E[X P(X' < X)] = 3/4; with the sizes 1 and 3, only a 1 stops a 3. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "plcfs;pareto(alpha=1.5,min=1);0.6",
                "psjf;exp(mean=1);0.45",
                "pljf;exp(mean=1);0.15",
                "psjf;discrete(1:0.5,3:0.5);0.225",
                "pljf;discrete(1:0.5,3:0.5);0.075",
                "psjf;det(value=2);0"
            })
    void preemptionsAreTheArrivalsThatGoFirst(String policy, String size, double expected) {
        Answer.Bounded answer = (Answer.Bounded) new Solver()
                .answer(Question.of(
                        Queue.mg1(Sizes.parse(size), 0.6).under(Policy.parse(policy)), Metric.MEAN_PREEMPTIONS));
        assertThat(answer.value()).isCloseTo(expected, within(answer.error()));
        assertThat(answer.error()).isLessThan(1e-12);
    }

    /** The constant of a gamma density is a difference of large terms. Under PS at load 1/2, E[T] is twice the mean. */
    @Test
    void theBoundHoldsForEveryErlangOrder() {
        for (int order = 1; order <= 40; order++) {
            Answer.Bounded answer = (Answer.Bounded) new Solver()
                    .answer(Question.of(Queue.mg1(Sizes.erlang(order, 1), 0.5).under(Policy.PS), Metric.MEAN_RESPONSE));
            assertThat(answer.value()).as("order %d", order).isCloseTo(2, within(answer.error()));
        }
    }
}
