package org.queuecheck.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.queuecheck.analytic.Analytic;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.method.Method;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.solver.Solver;
import org.queuecheck.verify.solve.Methods;

/** Laws with many distinct sizes take other code than those with few; the methods must still agree. */
class ManyAtomsTest {
    private static final List<Policy> POLICIES = List.of(
            Policy.FCFS,
            Policy.SJF,
            Policy.LJF,
            Policy.PS,
            Policy.FB,
            Policy.PSJF,
            Policy.PLJF,
            Policy.SRPT,
            Policy.LRPT);

    @TempDir
    Path folder;

    private SizeLaw log(IntStream sizes) throws IOException {
        return Sizes.empirical(
                Files.writeString(
                        folder.resolve("log.csv"),
                        sizes.mapToObj(Integer::toString).collect(Collectors.joining("\n", "size\n", "\n"))),
                "size");
    }

    private static Answer.Bounded solve(Question question) {
        return (Answer.Bounded) new Solver().answer(question);
    }

    @Test
    void fairnessFromRunningSumsMatchesTheSlowdownOfEachSize() throws IOException {
        SizeLaw law = log(new Random(3).ints(90, 1, 70).map(n -> n * n));
        for (Policy policy : POLICIES) {
            Queue queue = Queue.mg1(law, 0.9).under(policy);
            double worst = 0;
            double unfair = 0;
            for (BigFraction size : law.atoms().sizes()) {
                double slowdown = solve(new Question(queue, Metric.MEAN_SLOWDOWN, size, null))
                        .value();
                worst = Math.max(worst, slowdown);
                unfair += slowdown > 10 + 1e-9 ? law.probability(size) : 0;
            }
            assertThat(solve(Question.of(queue, Metric.MAX_SLOWDOWN)).value())
                    .as("%s", policy)
                    .isCloseTo(worst, withinPercentage(1e-9));
            assertThat(solve(Question.of(queue, Metric.UNFAIR_FRACTION)).value())
                    .as("%s", policy)
                    .isCloseTo(unfair, within(1e-11));
        }
    }

    @Test
    void theExactMethodsAgreeOnAndBetweenTheSizes() throws IOException {
        SizeLaw law = log(IntStream.rangeClosed(1, 60).map(n -> 2 * n));
        Methods methods = new Methods(RunPlan.standard());
        for (Policy policy : List.of(Policy.FCFS, Policy.SRPT, Policy.FB)) {
            Queue queue = Queue.mg1(law, 0.8).under(policy);
            Stream.concat(
                            Stream.of(Question.of(queue, Metric.MEAN_SLOWDOWN)),
                            DoubleStream.of(1, 2, 33, 120, 500)
                                    .mapToObj(x -> Question.of(queue, Metric.MEAN_RESPONSE, x)))
                    .map(methods::solveExactly)
                    .forEach(solution -> {
                        assertThat(solution.answers()).hasSize(2);
                        assertThat(solution.disagreement()).isEmpty();
                    });
        }
    }

    @Test
    void aLargeLogIsSolvedOrDeclined() throws IOException {
        int n = 6000;
        Queue queue = Queue.mg1(log(IntStream.rangeClosed(1, n)), 0.5);
        // E[X^2] / (2 E[X]) for the sizes 1 to n.
        double wait = (2 * n + 1) / 6.0;
        for (Method method : List.of(new Solver(), new Analytic())) {
            assertThat(((Answer.Bounded) method.answer(Question.of(queue, Metric.MEAN_WAIT))).value())
                    .isCloseTo(wait, withinPercentage(1e-9));
        }
        // The analytic method takes so many atoms in blocks: its bound is wide, but holds.
        for (Policy policy : List.of(Policy.SRPT, Policy.LJF)) {
            Question question = Question.of(queue.under(policy), Metric.MEAN_RESPONSE);
            Answer.Bounded enclosed = (Answer.Bounded) new Analytic(2).answer(question);
            assertThat(solve(question).value()).isCloseTo(enclosed.value(), within(enclosed.error()));
            assertThat(enclosed.error()).isLessThan(0.01 * enclosed.value());
        }
        assertThat(new Solver().answer(Question.of(queue.under(Policy.rank("age * size")), Metric.MAX_SLOWDOWN)))
                .isInstanceOfSatisfying(
                        Answer.Unavailable.class,
                        none -> assertThat(none.reason()).contains("6000 distinct sizes"));
    }
}
