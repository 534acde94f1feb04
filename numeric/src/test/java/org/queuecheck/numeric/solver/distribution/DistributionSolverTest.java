package org.queuecheck.numeric.solver.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.model.Answer;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.numeric.solver.Solver;
import org.queuecheck.numeric.solver.quadrature.GaussRule;

class DistributionSolverTest {
    private static final Solver SOLVER = new Solver();

    private static Queue queue(String policy, String sizes, double load) {
        return Queue.mg1(Sizes.parse(sizes), load).under(Policy.parse(policy));
    }

    private static Question question(Queue queue, Metric metric, @Nullable Double x) {
        return x == null ? Question.of(queue, metric) : Question.of(queue, metric, x);
    }

    /** The stated error covers the exact value, and is small. */
    private static void assertExact(Question question, double exact) {
        Answer.Bounded answer = (Answer.Bounded) SOLVER.answer(question);
        assertThat(answer.value()).as("%s", question).isCloseTo(exact, within(answer.error() + 1e-14 * exact));
        assertThat(answer.error()).as("%s", question).isLessThanOrEqualTo(1e-6 * exact);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fcfs | exp(mean=1) | 0.8 | RESPONSE_TAIL |  | 10 | 0.135335283237
            fcfs | exp(mean=1) | 0.5 | RESPONSE_TAIL | 2 | 5 | 0.111565080074
            fcfs | det(value=1) | 0.8 | RESPONSE_TAIL |  | 3 | 0.36548006368
            fcfs | det(value=1) | 0.95 | RESPONSE_TAIL |  | 180 | 1.19496612603e-08
            fcfs | hyperexp(mean=1,scv=10) | 0.8 | RESPONSE_TAIL |  | 50 | 0.149396138561
            fcfs | uniform(min=0,max=2) | 0.8 | RESPONSE_TAIL |  | 4.5 | 0.285001192337
            lcfs | exp(mean=1) | 0.8 | RESPONSE_TAIL |  | 10 | 0.0955152182464
            lcfs | hyperexp(mean=1,scv=10) | 0.8 | RESPONSE_TAIL |  | 100 | 0.0533465029679
            plcfs | exp(mean=1) | 0.5 | RESPONSE_TAIL |  | 5 | 0.0983322489811
            plcfs | exp(mean=1) | 0.8 | RESPONSE_TAIL | 2 | 10 | 0.220383936743
            plcfs | det(value=1) | 0.8 | RESPONSE_TAIL |  | 4 | 0.246410590497
            ps | exp(mean=1) | 0.5 | RESPONSE_TAIL |  | 5 | 0.0941668910694
            ps | exp(mean=1) | 0.95 | RESPONSE_TAIL |  | 100 | 0.0312980269327
            ps | exp(mean=1) | 0.8 | RESPONSE_TAIL | 2 | 15 | 0.202544597713
            ps | det(value=1) | 0.8 | RESPONSE_TAIL |  | 10.5 | 0.101922032968
            ps | hyperexp(mean=1,scv=10) | 0.8 | RESPONSE_TAIL |  | 30 | 0.0249339844208
            psjf | discrete(1:0.5,4:0.3,14:0.2) | 0.8 | RESPONSE_TAIL |  | 30.5 | 0.122175255268
            srpt | exp(mean=1) | 0.5 | RESPONSE_TAIL |  | 100 | 3.66771267024e-08
            srpt | det(value=1) | 0.8 | RESPONSE_TAIL |  | 3.5 | 0.295147646508
            fb | exp(mean=1) | 0.8 | RESPONSE_TAIL | 1 | 3.5 | 0.256295298749
            fb | erlang(k=3,mean=1) | 0.95 | RESPONSE_TAIL |  | 100 | 0.0590156816724
            fcfs | exp(mean=1) | 0.8 | WAIT_TAIL |  | 10 | 0.108268226589
            fcfs | det(value=1) | 0.95 | WAIT_TAIL |  | 20.5 | 0.1201211399
            fcfs | uniform(min=0,max=2) | 0.5 | WAIT_TAIL |  | 2 | 0.103374530395
            lcfs | erlang(k=3,mean=1) | 0.5 | WAIT_TAIL |  | 2 | 0.0880651207137
            sjf | hyperexp(mean=1,scv=10) | 0.8 | WAIT_TAIL | 1 | 10 | 0.24976653737
            fcfs | pareto(alpha=2.5,min=1) | 0.8 | WAIT_TAIL |  | 20 | 0.0540569400018
            fcfs | pareto(alpha=1.5,min=1) | 0.5 | WAIT_TAIL |  | 100 | 0.0658934127096
            fcfs | pareto(alpha=2.5,min=1) | 0.95 | RESPONSE_TAIL |  | 10000 | 7.66770714953e-06
            fcfs | det(value=1) | 0.8 | RESPONSE_QUANTILE |  | 0.5 | 2.27593987338
            fcfs | hyperexp(mean=1,scv=10) | 0.8 | RESPONSE_QUANTILE |  | 0.99 | 136.919220157
            lcfs | exp(mean=1) | 0.8 | RESPONSE_QUANTILE |  | 0.99 | 62.9944400947
            plcfs | exp(mean=1) | 0.95 | RESPONSE_QUANTILE |  | 0.999 | 1776.80877334
            ps | exp(mean=1) | 0.8 | RESPONSE_QUANTILE |  | 0.99 | 36.940989236
            ps | det(value=1) | 0.8 | RESPONSE_QUANTILE |  | 0.99 | 20.4585889899
            plcfs | det(value=1) | 0.8 | RESPONSE_QUANTILE |  | 0.99 | 50
            """)
    void agreesWithIndependentValues(
            String policy, String sizes, double load, Metric metric, @Nullable Double x, double at, double value) {
        Answer.Bounded answer = (Answer.Bounded)
                SOLVER.answer(question(queue(policy, sizes, load), metric, x).at(at));
        assertThat(answer.value()).isCloseTo(value, within(1e-8 * value));
        assertThat(answer.error()).isLessThan(1e-6 * value);
    }

    @Property(tries = 25, seed = "1")
    void mm1IsExponentialAtAnyLoadAndScale(
            @ForAll @IntRange(min = 0, max = 4) int loadIndex,
            @ForAll @IntRange(min = -30, max = 30) int scale,
            @ForAll @DoubleRange(min = 0.01, max = 18) double depth) {
        double load = new double[] {1e-6, 0.1, 0.5, 0.9, 0.999}[loadIndex];
        Queue queue = queue("fcfs", "exp(mean=1e" + scale + ")", load);
        double rate = queue.idle() / queue.sizes().mean();
        double level = Math.exp(-depth);
        assertExact(Question.of(queue, Metric.RESPONSE_TAIL).at(depth / rate), level);
        assertExact(Question.of(queue, Metric.WAIT_TAIL).at(depth / rate), load * level);
        assertExact(Question.of(queue, Metric.RESPONSE_TRANSFORM).at(depth * rate), 1 / (1 + depth));
        assertExact(Question.of(queue, Metric.WAIT_TRANSFORM).at(depth * rate), 1 - load + load / (1 + depth));
        double p = Math.rint(1e9 * (1 - level)) / 1e9;
        double rest = (1e9 - Math.rint(1e9 * p)) / 1e9;
        double wait = Math.max(0, Math.log(load / rest) / rate);
        assertExact(Question.of(queue, Metric.RESPONSE_QUANTILE).at(p), -Math.log(rest) / rate);
        assertExact(Question.of(queue, Metric.WAIT_QUANTILE).at(p), wait);
        assertExact(Question.of(queue, Metric.SLOWDOWN_QUANTILE, 2 / rate).at(p), 1 + wait * rate / 2);
    }

    /** Erlang's sum cancels, so it is taken in many digits. Every fourth time is on a kink. */
    @Property(tries = 20, seed = "2")
    void md1FollowsErlang(
            @ForAll @IntRange(min = 1, max = 19) int twentieths, @ForAll @IntRange(min = 0, max = 24) int quarters) {
        MathContext digits = new MathContext(70);
        BigDecimal load = BigDecimal.valueOf(5L * twentieths, 2);
        BigDecimal t = BigDecimal.valueOf(25L * quarters, 2);
        BigDecimal sum = BigDecimal.ZERO;
        for (int k = 0; k <= quarters / 4; k++) {
            BigDecimal y = load.multiply(t.subtract(BigDecimal.valueOf(k)));
            BigDecimal term = BigDecimal.ONE;
            for (int i = 1; i <= k; i++) {
                term = term.multiply(y.negate()).divide(BigDecimal.valueOf(i), digits);
            }
            for (int i = 1; i < 100; i++) {
                sum = sum.add(term, digits);
                term = term.multiply(y).divide(BigDecimal.valueOf(i), digits);
            }
        }
        assertExact(
                Question.of(queue("fcfs", "det(value=1)", load.doubleValue()), Metric.WAIT_TAIL)
                        .at(t.doubleValue()),
                BigDecimal.ONE
                        .subtract(BigDecimal.ONE.subtract(load).multiply(sum))
                        .doubleValue());
    }

    @Property(tries = 15, seed = "3")
    void plcfsWithConstantSizesFollowsBorel(
            @ForAll @DoubleRange(min = 0.5, max = 0.9) double load, @ForAll @IntRange(min = 2, max = 60) int jobs) {
        double mass = Math.exp(-load);
        double beyond = 0;
        double atom = 0;
        for (int n = 1; n < 20_000; n++) {
            beyond += n > jobs ? mass : 0;
            atom = n == jobs ? mass : atom;
            mass *= load * Math.exp((n - 1) * Math.log1p(1.0 / n) - load);
        }
        Queue queue = queue("plcfs", "det(value=0.1)", load);
        assertExact(Question.of(queue, Metric.RESPONSE_TAIL).at(jobs / 10.0), beyond);
        assertExact(Question.of(queue, Metric.RESPONSE_TAIL).at(Math.nextDown(jobs / 10.0)), beyond + atom);
        assertExact(Question.of(queue, Metric.RESPONSE_QUANTILE).at(1 - beyond - atom / 2), jobs / 10.0);
        assertExact(Question.of(queue, Metric.SLOWDOWN_QUANTILE).at(1 - beyond - atom / 2), jobs);
    }

    /** Under PS, T(x) = 2x if the job finds one other, which outlasts it, and no more come. */
    @Test
    void sharingHasAtomsAtMultiplesOfTheSize() {
        Question tail = Question.of(queue("ps", "exp(mean=1)", 0.5), Metric.RESPONSE_TAIL, 1);
        double p = 1 - SOLVER.answer(tail.at(2)).value() - 0.9 * 0.25 * Math.exp(-2);
        assertExact(Question.of(tail.queue(), Metric.RESPONSE_QUANTILE, 1).at(p), 2);
    }

    /** 1 - E[exp(-sT)] is s E[T], up to a term in s^2 that two values of s remove. */
    @Test
    void transformsHaveTheSlopeOfTheMeans() {
        Queue queue = Queue.of(List.of(
                JobClass.parse("rate=0.2,size=mix(0.5:det(value=1),0.5:uniform(min=0.5,max=2))"),
                JobClass.parse("rate=0.1,size=shifted(gamma(mean=1,scv=2),by=1)")));
        for (Policy policy : Policy.named()) {
            for (Double x : new Double[] {null, 1.0, 1.5}) {
                Question transform = question(queue.under(policy), Metric.RESPONSE_TRANSFORM, x)
                        .forClass(x == null ? 2 : 1);
                if (Solver.covers(transform.at(1))) {
                    double near = (1 - SOLVER.answer(transform.at(1e-5)).value()) / 1e-5;
                    double far = (1 - SOLVER.answer(transform.at(2e-5)).value()) / 2e-5;
                    Question mean =
                            new Question(transform.queue(), Metric.MEAN_RESPONSE, transform.x(), transform.jobClass());
                    assertThat(2 * near - far)
                            .as("%s", mean)
                            .isCloseTo(SOLVER.answer(mean).value(), within(1e-6));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"fcfs,", "lcfs,", "plcfs,", "sjf, 1", "ljf, 1"})
    void tailsIntegrateToTheMean(String policy, @Nullable Double x) {
        Queue queue = queue(policy, "erlang(k=2,mean=1)", 0.3);
        Question tail = question(queue, x == null ? Metric.RESPONSE_TAIL : Metric.WAIT_TAIL, x);
        GaussRule rule = new GaussRule(8);
        double sum = 0;
        for (double from = 0, to = 0.5; to < 200; from = to, to *= 2) {
            for (int i = 0; i < rule.order(); i++) {
                sum += (to - from)
                        * rule.weight(i)
                        * SOLVER.answer(tail.at(from + (to - from) * rule.node(i)))
                                .value();
            }
        }
        double mean = SOLVER.answer(question(queue, x == null ? Metric.MEAN_RESPONSE : Metric.MEAN_WAIT, x))
                .value();
        assertThat(sum).isCloseTo(mean, within(1e-6 * mean));
    }

    @Test
    void nothingEndsBeforeTheLeastSizeAndSomeNeverWait() {
        Queue queue = queue("srpt", "pareto(alpha=1.5,min=2)", 0.5);
        assertExact(Question.of(queue, Metric.RESPONSE_TAIL).at(0), 1);
        assertExact(Question.of(queue, Metric.RESPONSE_TAIL).at(2), 1);
        assertExact(Question.of(queue.under(Policy.FCFS), Metric.WAIT_TAIL).at(0), 0.5);
        assertExact(Question.of(queue.under(Policy.FB), Metric.WAIT_TAIL).at(1), 0);
        assertExact(Question.of(queue.under(Policy.PS), Metric.WAIT_QUANTILE).at(0.99), 0);
    }
}
