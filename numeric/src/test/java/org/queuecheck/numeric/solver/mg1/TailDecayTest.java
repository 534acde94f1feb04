package org.queuecheck.numeric.solver.mg1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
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
import org.queuecheck.model.size.Sizes;
import org.queuecheck.numeric.solver.Solver;

class TailDecayTest {
    private static Answer decay(Queue queue, String policy) {
        return new Solver().answer(Question.of(queue.under(Policy.parse(policy)), Metric.TAIL_DECAY));
    }

    private static void assertHolds(Answer answer, double expected) {
        Answer.Bounded bounded = (Answer.Bounded) answer;
        assertThat(bounded.value()).isCloseTo(expected, within(bounded.error()));
        assertThat(bounded.error()).isLessThan(1e-8 * expected);
    }

    /** The values come from the closed forms of the transforms, in 50 digits. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fcfs | erlang(k=3,mean=1) | 0.5 | 0.840473777396727",
                "ps | erlang(k=3,mean=1) | 0.5 | 0.136414338985142",
                "srpt | det(value=1) | 0.8 | 0.430842209784259",
                "fb | det(value=1) | 0.8 | 0.0231435513142098",
                "srpt | discrete(1:0.5,4:0.3,14:0.2) | 0.8 | 0.0283554663962638",
                "ljf | discrete(1:0.5,4:0.3,14:0.2) | 0.8 | 0.00464168564841706",
                "sjf | uniform(min=1,max=3) | 0.000001 | 4.92148594498263",
                "psjf | mix(0.99:uniform(min=1,max=3),0.01:det(value=3)) | 0.5 | 0.0912131097311351",
                "fcfs | gamma(mean=1,scv=100) | 0.01 | 0.01",
                "lcfs | gamma(mean=1,scv=100) | 0.01 | 0.00942882277066319",
                "fcfs | shifted(gamma(mean=1,scv=100),by=2) | 0.999 | 5.49072365515485e-5",
                "fcfs | erlang(k=1000000,mean=1) | 0.001 | 9.11808295484463",
                "plcfs | weibull(shape=2,scale=1) | 0.001 | 3.56429810896982",
                "fcfs | weibull(mean=1,scv=1) | 0.25 | 0.75",
                "fcfs | bpareto(alpha=2,min=1,max=1e6) | 0.5 | 1.95855676756046e-5",
                "ps | det(value=2) | 0.000001 | 7.94396212415538",
                "ps | det(value=2) | 0.5 | 0.386942036618984",
                "ps | det(value=2) | 0.6 | 0.27888159111761",
                "ps | det(value=2) | 0.999 | 0.00050035937529569",
            })
    void meetsKnownRates(String policy, String size, double load, double expected) {
        assertHolds(decay(Queue.mg1(Sizes.parse(size), load), policy), expected);
    }

    @Property(tries = 30, seed = "20")
    void exponentialSizesHaveTheRatesOfMm1(
            @ForAll @IntRange(min = -20, max = 20) int scale, @ForAll @IntRange(min = -14, max = 7) int logOdds) {
        double mean = Math.pow(10, scale);
        Queue queue = Queue.mg1(Sizes.exponential(mean), 1 / (1 + Math.exp(-logOdds)));
        assertHolds(decay(queue, "fcfs"), queue.idle() / mean);
        assertHolds(decay(queue, "srpt"), Math.pow(queue.idle() / (1 + Math.sqrt(queue.load())), 2) / mean);
    }

    /** With equal exponential sizes, the low class has a pole if rho^2 exceeds the high class's load, and else a branch point. */
    @ParameterizedTest
    @ValueSource(strings = {"priority", "priority-pr"})
    void theLowestClassSetsTheRate(String policy) {
        assertHolds(decay(twoClasses(0.2, 0.6), policy), 0.6 * (1 - 0.8) / 0.8);
        assertHolds(decay(twoClasses(0.49, 0.01), policy), 0.3 * 0.3);
    }

    private static Queue twoClasses(double high, double low) {
        return Queue.of(List.of(JobClass.of(high, Sizes.exponential(1)), JobClass.of(low, Sizes.exponential(1))));
    }

    @Test
    void aHeavyTailHasTheRateZeroHoweverRare() {
        Queue queue = Queue.mg1(Sizes.parse("mix(0.999999:det(value=1),0.000001:weibull(shape=0.999,scale=1))"), 0.5);
        for (Policy policy : Policy.named()) {
            assertThat(decay(queue, policy.toString())).isEqualTo(new Answer.Bounded(0, 0));
        }
    }

    @Test
    void sharingOfOtherBoundedSizesIsDeclined() {
        assertThat(decay(Queue.mg1(Sizes.uniform(0, 2), 0.5), "ps")).isInstanceOf(Answer.Unavailable.class);
    }

    /** With two Erlang stages between arrivals and the load 1/2, sigma = 1 / (2 - sigma)^2. */
    @Test
    void renewalArrivalsLeaveTheResponseTimeExponential() {
        Queue queue = Queue.mg1(Sizes.exponential(2), 0.5).withArrivals(Sizes.erlang(2, 1));
        double sigma = (3 - Math.sqrt(5)) / 2;
        double rate = (1 - sigma) / 2;
        Solver solver = new Solver();
        assertHolds(decay(queue, "fcfs"), rate);
        assertHolds(solver.answer(Question.of(queue, Metric.RESPONSE_TAIL).at(900)), Math.exp(-900 * rate));
        assertHolds(solver.answer(Question.of(queue, Metric.WAIT_TAIL).at(0)), sigma);
        assertHolds(solver.answer(Question.of(queue, Metric.RESPONSE_QUANTILE).at(0.5)), Math.log(2) / rate);
        assertHolds(solver.answer(Question.of(queue, Metric.WAIT_QUANTILE).at(0.9)), Math.log(10 * sigma) / rate);
        assertHolds(solver.answer(Question.of(queue, Metric.RESPONSE_TRANSFORM).at(1)), rate / (rate + 1));
        assertHolds(solver.answer(Question.of(queue, Metric.WAIT_TRANSFORM).at(1)), 1 - sigma / (rate + 1));
        assertThat(solver.answer(Question.of(queue, Metric.WAIT_QUANTILE).at(0.5))
                        .value())
                .isZero();
    }
}
