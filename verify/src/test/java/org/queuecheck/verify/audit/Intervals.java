package org.queuecheck.verify.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.simulation.Simulator;
import org.queuecheck.numeric.solver.Solver;

/**
 * Counts how often 95% intervals cover the exact value. Each run has its own seed, and a queue and a metric drawn at
 * random. An interval that comes with a caution, or is withheld, is one about which the product has spoken.
 */
record Intervals(Map<String, Intervals.Tally> groups) {
    static final String ALL = "all";

    /** {@code plain} intervals came without a caution. */
    record Tally(int plain, int covered, int cautioned, int cautionedCovered, int withheld) {
        Tally plus(Tally other) {
            return new Tally(
                    plain + other.plain,
                    covered + other.covered,
                    cautioned + other.cautioned,
                    cautionedCovered + other.cautionedCovered,
                    withheld + other.withheld);
        }

        double coverage() {
            return (double) covered / plain;
        }

        /** Whether the coverage is outside 93% to 97% by more than three standard errors. */
        boolean isOff() {
            return plain > 0 && Math.abs(coverage() - 0.95) > 0.02 + 3 * Math.sqrt(0.95 * 0.05 / plain);
        }
    }

    private static final List<SizeLaw> LAWS = Stream.of(
                    "exp(mean=1)",
                    "det(value=1)",
                    "uniform(min=0.5,max=1.5)",
                    "discrete(1:0.9,10:0.1)",
                    "gamma(mean=1,scv=4)",
                    "hyperexp(mean=1,scv=10)",
                    "weibull(mean=1,scv=10)",
                    "bpareto(alpha=1.5,min=1,max=100)")
            .map(Sizes::parse)
            .toList();
    private static final List<Double> LOADS = List.of(0.3, 0.6, 0.8, 0.9, 0.95);

    static Intervals measure(int runs, int jobs, Consumer<String> log) {
        SplittableRandom random = new SplittableRandom(jobs);
        Map<Question, Answer> truths = new HashMap<>();
        Map<String, Tally> groups = new TreeMap<>();
        List<Metric> metrics = Stream.of(Metric.values())
                .filter(metric -> !metric.isAboutFairness() && metric.argument() != Metric.Argument.COUNT)
                .toList();
        for (int run = 0; run < runs; ) {
            Metric metric = Bounds.pick(metrics, random);
            Queue queue = Queue.mg1(Bounds.pick(LAWS, random), Bounds.pick(LOADS, random))
                    .under(Bounds.pick(Policy.named(), random));
            boolean oneSize = metric.argument() == Metric.Argument.OPTIONAL_SIZE && random.nextInt(4) == 0;
            Question question = oneSize ? Question.of(queue, metric, 1) : Question.of(queue, metric);
            if (!(truths.computeIfAbsent(question, new Solver()::answer) instanceof Answer.Bounded truth)
                    || Double.isInfinite(truth.value())
                    || Math.abs(truth.value()) <= truth.error()) {
                continue;
            }
            run++;
            Answer answer = new Simulator(RunPlan.standard()
                            .withJobs(jobs)
                            .withSeed(random.nextLong())
                            .withThreads(1))
                    .answer(question);
            Tally tally = tally(answer, truth);
            Stream.of(
                            ALL,
                            "policy " + queue.policy(),
                            "load " + queue.load(),
                            "size " + queue.sizes(),
                            "metric " + metric + (oneSize ? " of one size" : ""))
                    .forEach(group -> groups.merge(group, tally, Tally::plus));
            if (run % 1000 == 0 || run == runs) {
                log.accept("after " + run + " runs of " + jobs + " jobs");
                groups.forEach((group, each) -> log.accept(String.format(
                        Locale.ROOT,
                        "%-45s %5.1f%% of %5d; %4d with a caution, of which %4d covered; %4d withheld%s",
                        group,
                        100 * each.coverage(),
                        each.plain,
                        each.cautioned,
                        each.cautionedCovered,
                        each.withheld,
                        each.isOff() ? "  OFF" : "")));
            }
        }
        return new Intervals(groups);
    }

    private static Tally tally(Answer answer, Answer.Bounded truth) {
        if (!(answer instanceof Answer.Estimate estimate)) {
            return new Tally(0, 0, 0, 0, 1);
        }
        int covered = Math.abs(estimate.value() - truth.value()) <= estimate.halfWidth() + truth.error() ? 1 : 0;
        return estimate.caution() == null ? new Tally(1, covered, 0, 0, 0) : new Tally(0, 0, 1, covered, 0);
    }

    boolean meetsTarget() {
        return Math.abs(groups.get(ALL).coverage() - 0.95) <= 0.02
                && groups.values().stream().noneMatch(Tally::isOff);
    }
}
