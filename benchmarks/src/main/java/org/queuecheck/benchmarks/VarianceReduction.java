package org.queuecheck.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.simulation.Simulator;

/** Prints how many times fewer jobs a given precision takes, from the spread of many independent runs. */
public final class VarianceReduction {
    private static final int RUNS = 100;
    private static final int JOBS = 400_000;
    private static final Queue MM1 = Queue.mg1(Sizes.exponential(1), 0.8);

    private VarianceReduction() {}

    public static void main(String[] arguments) {
        for (String policy : List.of("fcfs", "ps", "srpt")) {
            DoubleSummary plain = spread(seed -> Peer.of(policy, 0.8).run(JOBS)[0]);
            DoubleSummary controlled =
                    spread(seed -> value(simulator(seed).answer(question(Policy.parse(policy), Metric.MEAN_RESPONSE))));
            System.out.printf(
                    Locale.ROOT,
                    "%s, mean response: %.4f in SSJ and %.4f here; controls gain %.0f times%n",
                    policy,
                    plain.mean,
                    controlled.mean,
                    plain.variance / controlled.variance);
        }
        for (Metric metric : List.of(Metric.MEAN_RESPONSE, Metric.DF_VAR)) {
            Question question = question(Policy.FCFS, metric);
            DoubleSummary apart = spread(seed -> value(simulator(seed).answer(question))
                    / value(simulator(RUNS + seed).answer(question.under(Policy.MFD))));
            DoubleSummary paired = spread(seed -> value(simulator(seed)
                    .contrasts(List.of(question), Policy.MFD, Simulator.Contrast.RATIO)
                    .get(0)));
            System.out.printf(
                    Locale.ROOT,
                    "fcfs over mfd, %s: pairing gains %.1f times more%n",
                    metric,
                    apart.variance / paired.variance);
        }
    }

    private record DoubleSummary(double mean, double variance) {}

    private static DoubleSummary spread(IntToDoubleFunction run) {
        double[] values = IntStream.range(0, RUNS).mapToDouble(run).toArray();
        double mean = Arrays.stream(values).sum() / RUNS;
        return new DoubleSummary(
                mean,
                Arrays.stream(values)
                                .map(value -> (value - mean) * (value - mean))
                                .sum()
                        / (RUNS - 1));
    }

    private static Simulator simulator(int seed) {
        return new Simulator(RunPlan.standard().withJobs(JOBS).withSeed(seed));
    }

    private static Question question(Policy policy, Metric metric) {
        return Question.of(MM1.under(policy), metric);
    }

    private static double value(Answer answer) {
        return ((Answer.Estimate) answer).value();
    }
}
