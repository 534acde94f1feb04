package org.queuecheck.verify.check;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.verify.solve.Solution;

class CrossChecksTest {
    /** M/M/1 at load 0.6 has a memory of 12.5 jobs. A mean needs 200 times that, and a variance 4,000 times. */
    @ParameterizedTest
    @CsvSource({"QUICK,mean-response,25000", "QUICK,var-response,100000", "STANDARD,mean-response,150000"})
    void aShortRunServesOnlyWhereItsIntervalCanBeTrusted(Effort effort, String metric, long jobs) {
        Question question = Question.of(Queue.mg1(Sizes.exponential(1), 0.6), Metric.parse(metric));
        Solution solution = new CrossChecks(effort, 1).compare(question, true).get(0);
        assertThat(solution.disagreement()).isEmpty();
        assertThat(solution.answers())
                .extracting(Solution.ByMethod::method)
                .containsExactly("analytic", "numeric", "simulation");
        assertThat(solution.answers().get(2).answer()).isInstanceOfSatisfying(Answer.Estimate.class, estimate -> {
            assertThat(estimate.caution()).isNull();
            assertThat(estimate.jobs()).isBetween(jobs, jobs + jobs / 10);
        });
    }
}
