package org.queuecheck.numeric.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Sizes;

class BatchRunnerTest {
    private static final int JOBS = 301;

    static Stream<Policy> policies() {
        return Stream.concat(
                Policy.named().stream(),
                Stream.of("age", "abs(age - 1)", "-remaining").map(Policy::rank));
    }

    /** Which batch is used again depends on the threads, so nothing of its past may show. */
    @ParameterizedTest
    @MethodSource("policies")
    void aUsedBatchGivesTheBitsOfANewOne(Policy policy) {
        Queue queue = Queue.mg1(Sizes.hyperexponential(1, 4), 0.8).under(policy);
        List<Question> questions = Stream.concat(
                        Stream.of(Metric.MEAN_RESPONSE, Metric.RAQFM_UNFAIRNESS, Metric.DF_VAR, Metric.MEAN_NUMBER)
                                .map(metric -> Question.of(queue, metric)),
                        Stream.of(new Question(queue, Metric.MEAN_RESPONSE, BigFraction.ONE, null)))
                .toList();
        for (Question question : questions) {
            Experiment experiment = new Experiment(List.of(question), 1);
            BatchRunner used = new BatchRunner(experiment);
            for (int index = 0; index < 6; index++) {
                Batch.Yield again = used.run(index, JOBS, 0.1);
                assertThat(again.totals.get(0).weight).isPositive();
                assertThat(again)
                        .usingRecursiveComparison()
                        .isEqualTo(new Batch(experiment, index, experiment.path).run(JOBS, 0.1));
            }
        }
    }
}
