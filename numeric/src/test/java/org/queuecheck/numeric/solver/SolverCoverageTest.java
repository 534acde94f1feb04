package org.queuecheck.numeric.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.queuecheck.model.Answer;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.Servers;
import org.queuecheck.model.size.Sizes;

class SolverCoverageTest {
    private static final Queue EXPONENTIAL = Queue.mg1(Sizes.exponential(1), 0.3);
    private static final Queue UNIFORM = Queue.mg1(Sizes.uniform(0, 2), 0.3);
    private static final Queue CLASSES =
            Queue.of(List.of(JobClass.of(0.1, Sizes.exponential(1)), JobClass.of(0.05, Sizes.exponential(2))));

    private static String refusal(Queue queue, Metric metric) {
        return ((Answer.Unavailable) new Solver().answer(Question.of(queue, metric))).reason();
    }

    @Test
    void aMildQuestionIsAnsweredExactlyIfItIsCovered() {
        Solver solver = new Solver();
        for (Queue queue :
                List.of(UNIFORM, CLASSES, CLASSES.on(Servers.of(2)), EXPONENTIAL.withArrivals(Sizes.uniform(0, 2)))) {
            for (Policy policy : Policy.named()) {
                for (Metric metric : Metric.values()) {
                    Question question = metric.argument().isRequired()
                            ? Question.of(queue.under(policy), metric, 2)
                            : Question.of(queue.under(policy), metric);
                    assertThat(solver.answer(question))
                            .as("%s", question)
                            .isInstanceOf(Solver.covers(question) ? Answer.Bounded.class : Answer.Unavailable.class);
                }
            }
        }
    }

    @Test
    void anApproximationIsOfferedOnlyWhereThereIsOne() {
        assertThat(refusal(UNIFORM, Metric.RAQFM_UNFAIRNESS)).contains("phase-type", "--method approximation");
        assertThat(refusal(CLASSES.under(Policy.PRIORITY), Metric.RAQFM_UNFAIRNESS))
                .endsWith("with several classes");
    }
}
