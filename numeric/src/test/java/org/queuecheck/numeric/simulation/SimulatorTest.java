package org.queuecheck.numeric.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;

class SimulatorTest {
    private static final RunPlan PLAN = RunPlan.standard().withJobs(200_000).withConfidence(0.9999);
    private static final Queue MM1 = Queue.mg1(Sizes.exponential(2), 0.5);

    private static Answer.Estimate estimate(RunPlan plan, Question question) {
        return (Answer.Estimate) new Simulator(plan).answer(question);
    }

    @ParameterizedTest
    @CsvSource({
        "fb,mean-response,,4",
        "ros,mean-wait,,2",
        "ps,mean-slowdown,,2",
        "ps,mean-response,7,14",
        "lcfs,mean-wait,1,2",
        "plcfs,mean-number,,1",
        "fcfs,var-response,,16",
        "ps,number-tail,3,0.125",
        "srpt,mean-busy-period,,4",
        "fcfs,mean-busy-period,5,10",
        "plcfs,mean-preemptions,,0.5"
    })
    void coversTheKnownValuesOfMm1(String policy, String metric, String x, double expected) {
        Answer.Estimate estimate = estimate(
                PLAN,
                new Question(
                        MM1.under(Policy.parse(policy)),
                        Metric.parse(metric),
                        x == null ? null : Rationals.parse(x),
                        null));
        assertThat(estimate.value()).isCloseTo(expected, within(estimate.halfWidth()));
        assertThat(estimate.halfWidth()).isLessThan(0.15 * expected);
    }

    @Test
    void intervalsCoverAtTheirStatedRate() {
        RunPlan plan = PLAN.withJobs(20_000).withConfidence(0.9).withThreads(1);
        long covered = LongStream.range(0, 300)
                .mapToObj(seed -> estimate(plan.withSeed(seed), Question.of(MM1, Metric.MEAN_RESPONSE)))
                .filter(estimate -> Math.abs(estimate.value() - 4) <= estimate.halfWidth())
                .count();
        // Binomial(300, 0.9): 270, give or take 3.5 standard deviations.
        assertThat(covered).isBetween(252L, 288L);
    }

    @Test
    void theThreadCountDoesNotShow() {
        Question question = Question.of(MM1.under(Policy.ROS), Metric.MEAN_RESPONSE, 3);
        assertThat(estimate(PLAN.withThreads(3), question)).isEqualTo(estimate(PLAN.withThreads(1), question));
    }

    @Test
    void everyPolicySeesTheSameJobs() {
        double busyPeriod =
                estimate(PLAN, Question.of(MM1, Metric.MEAN_BUSY_PERIOD)).value();
        assertThat(Policy.named())
                .allSatisfy(policy -> assertThat(estimate(PLAN, Question.of(MM1.under(policy), Metric.MEAN_BUSY_PERIOD))
                                .value())
                        .isCloseTo(busyPeriod, within(1e-9)));
    }

    @Test
    void stopsAtTheJobsOrThePrecisionAskedFor() {
        Question question = Question.of(MM1, Metric.MEAN_RESPONSE);
        assertThat(estimate(PLAN, question).jobs()).isBetween(200_000L, 201_000L);
        Answer.Estimate precise = estimate(PLAN.withPrecision(0.002), question);
        assertThat(precise.halfWidth() / precise.value()).isBetween(0.0014, 0.002);
    }

    @Test
    void withholdsTheIntervalWhereTheVarianceIsInfinite() {
        Queue queue = Queue.mg1(Sizes.pareto(3.5, 1), 0.5);
        assertThat(new Simulator(PLAN).answer(Question.of(queue, Metric.MEAN_WAIT)))
                .isInstanceOfSatisfying(
                        Answer.Sample.class,
                        sample -> assertThat(sample.reason()).contains("E[X^4]"));
        assertThat(new Simulator(PLAN).answer(Question.of(queue.under(Policy.PS), Metric.MEAN_RESPONSE)))
                .isInstanceOf(Answer.Estimate.class);
    }

    @Test
    void cautionsAboutARunTooShortForItsLoad() {
        assertThat(estimate(PLAN, Question.of(Queue.mg1(Sizes.exponential(1), 0.98), Metric.MEAN_RESPONSE))
                        .caution())
                .contains("too short");
    }

    @Test
    void aMetricThatTheControlsExplainEntirelyKeepsAnHonestInterval() {
        Question busyShare = Question.of(Queue.mg1(Sizes.exponential(1), 0.1), Metric.NUMBER_TAIL, 1);
        for (long seed = 0; seed < 20; seed++) {
            Answer.Estimate estimate = estimate(PLAN.withJobs(20_000).withSeed(seed), busyShare);
            assertThat(estimate.value()).isCloseTo(0.1, within(estimate.halfWidth()));
        }
    }

    @Test
    void aRatioToAVagueValueHasNoInterval() {
        Question variance = Question.of(Queue.mg1(Sizes.exponential(1), 0.95), Metric.VAR_RESPONSE);
        assertThat(new Simulator(PLAN.withJobs(20_000).withConfidence(0.9999))
                        .contrasts(List.of(variance), Policy.LCFS, Simulator.Contrast.RATIO)
                        .get(0))
                .isInstanceOfSatisfying(
                        Answer.Sample.class,
                        sample -> assertThat(sample.reason()).contains("too uncertain to divide by"));
    }
}
