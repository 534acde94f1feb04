package org.queuecheck.numeric.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.numeric.simulation.statistics.BatchTotals;

/** Which batch is used again depends on the threads, so nothing of its past may show. */
class BatchRunnerTest {
    private static final int JOBS = 301;
    private static final List<Metric> METRICS = List.of(
            Metric.MEAN_RESPONSE,
            Metric.MEAN_WAIT,
            Metric.MEAN_NUMBER,
            Metric.MEAN_BUSY_PERIOD,
            Metric.MEAN_PREEMPTIONS,
            Metric.RAQFM_UNFAIRNESS,
            Metric.DF_VAR);

    static Stream<Policy> policies() {
        return Stream.concat(
                Policy.named().stream(),
                Stream.of("age", "abs(age - 1)", "-remaining").map(Policy::rank));
    }

    static Stream<SizeLaw> laws() {
        return Stream.of(
                Sizes.exponential(1),
                Sizes.deterministic(0.3),
                Sizes.uniform(0.5, 1),
                Sizes.erlang(3, 1),
                Sizes.gamma(1, 3),
                Sizes.coxian(1, 4),
                Sizes.weibull(1, 2),
                Sizes.lognormal(1, 2),
                Sizes.pareto(3, 1));
    }

    @ParameterizedTest
    @MethodSource("policies")
    void aUsedBatchGivesTheBitsOfANewOneUnderEveryPolicy(Policy policy) {
        assertNoPastShows(Queue.mg1(Sizes.hyperexponential(1, 4), 0.8).under(policy));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void aUsedBatchGivesTheBitsOfANewOneForEveryLaw(SizeLaw law) {
        for (Policy policy : List.of(Policy.FCFS, Policy.SRPT, Policy.MFD, Policy.ROS)) {
            Queue queue = Queue.mg1(law, 0.75).under(policy);
            assertNoPastShows(queue);
            assertNoPastShows(queue.withArrivals(law));
        }
    }

    private static void assertNoPastShows(Queue queue) {
        for (Metric metric : METRICS) {
            if (Simulator.covers(Question.of(queue, metric))) {
                assertNoPastShows(Question.of(queue, metric));
            }
            if (metric.argument() == Metric.Argument.OPTIONAL_SIZE) {
                assertNoPastShows(Question.of(queue, metric, 0.5));
            }
        }
    }

    private static void assertNoPastShows(Question question) {
        Experiment experiment = new Experiment(List.of(question), 1);
        BatchRunner used = new BatchRunner(experiment);
        for (int index = 0; index < 6; index++) {
            BatchTotals again = used.run(index, JOBS, 0.1);
            assertThat(again.totals.get(0).weight).isPositive();
            assertThat(again)
                    .as("%s", question)
                    .usingRecursiveComparison()
                    .isEqualTo(new Batch(experiment, index, experiment.algorithm).run(JOBS, 0.1));
        }
    }
}
