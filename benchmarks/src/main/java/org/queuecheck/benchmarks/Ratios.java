package org.queuecheck.benchmarks;

import static java.util.Objects.requireNonNull;
import static org.queuecheck.benchmarks.SimulationBenchmark.JOBS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Median;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;

/**
 * Prints what the simulator's cases cost against each other, for the policies given or for all. A shared machine's
 * speed drifts between one JMH fork and the next. Here the cases take turns, and a ratio is the median over the rounds.
 */
public final class Ratios {
    private static final int FORKS = 3;
    private static final int ROUNDS = 5;
    private static final List<Double> LOADS = List.of(0.8, 0.99);
    private static final List<Metric> METRICS = List.of(Metric.MEAN_RESPONSE, Metric.RAQFM_UNFAIRNESS, Metric.DF_MEAN);

    /** The nanoseconds a job of each case, by round. */
    private record Times(Map<Runner.Case, List<Double>> rounds) {
        double of(Runner.Case task) {
            return median(round -> at(task, round));
        }

        double ratio(Runner.Case task, Runner.Case base) {
            return median(round -> at(task, round) / at(base, round));
        }

        private double at(Runner.Case task, int round) {
            return requireNonNull(rounds.get(task)).get(round);
        }

        private static double median(IntToDoubleFunction byRound) {
            return new Median()
                    .evaluate(IntStream.range(0, FORKS * ROUNDS)
                            .mapToDouble(byRound)
                            .toArray());
        }
    }

    private Ratios() {}

    public static void main(String[] arguments) throws IOException {
        List<String> policies = arguments.length > 0
                ? List.of(arguments)
                : Policy.named().stream().map(Policy::toString).toList();
        System.out.println("policy      metric            load  ns a job  /srpt  /response  /load 0.8");
        for (String policy : policies) {
            compareMetricsAndLoads(policy);
        }
        for (String policy : List.of("fcfs", "ps", "srpt")) {
            compareLengthsAndThreads(policy);
        }
    }

    private static void compareMetricsAndLoads(String policy) throws IOException {
        List<Runner.Case> cases = new ArrayList<>();
        METRICS.forEach(metric -> LOADS.forEach(load -> cases.add(plain(policy, load, metric))));
        List<Runner.Case> all = new ArrayList<>(cases);
        LOADS.forEach(load -> all.add(plain("srpt", load, Metric.MEAN_RESPONSE)));
        Times times = inTurns(all.stream().distinct().toList());
        for (Runner.Case task : cases) {
            System.out.printf(
                    Locale.ROOT,
                    "%-11s %-17s %4.2f %9.1f %6.2f %10.2f %10.2f%n",
                    policy,
                    task.metric(),
                    task.load(),
                    times.of(task),
                    times.ratio(task, plain("srpt", task.load(), Metric.MEAN_RESPONSE)),
                    times.ratio(task, plain(policy, task.load(), Metric.MEAN_RESPONSE)),
                    times.ratio(task, plain(policy, 0.8, task.metric())));
        }
    }

    private static void compareLengthsAndThreads(String policy) throws IOException {
        Runner.Case brief = plain(policy, 0.8, Metric.MEAN_RESPONSE);
        Runner.Case single = new Runner.Case(policy, 0.8, Metric.MEAN_RESPONSE, 10 * JOBS, 1);
        Runner.Case paired = new Runner.Case(policy, 0.8, Metric.MEAN_RESPONSE, 10 * JOBS, 2);
        Times times = inTurns(List.of(brief, single, paired));
        System.out.printf(
                Locale.ROOT,
                "%s: ten times the jobs take %.1f times as long, and two threads give %.2f times one%n",
                policy,
                10 * times.ratio(single, brief),
                times.ratio(single, paired));
    }

    private static Runner.Case plain(String policy, double load, Metric metric) {
        return new Runner.Case(policy, load, metric, JOBS, 1);
    }

    private static Times inTurns(List<Runner.Case> cases) throws IOException {
        Map<Runner.Case, List<Double>> rounds = new HashMap<>();
        for (int fork = 0; fork < FORKS; fork++) {
            List<Runner> runners = new ArrayList<>();
            try {
                for (Runner.Case task : cases) {
                    runners.add(new Runner(task));
                }
                // Round 0 holds the warm-ups, so its cases lie far apart in time.
                for (int round = 0; round <= ROUNDS; round++) {
                    for (int place = 0; place < runners.size(); place++) {
                        double time = runners.get(place).nanosecondsPerJob();
                        if (round > 0) {
                            rounds.computeIfAbsent(cases.get(place), unused -> new ArrayList<>())
                                    .add(time);
                        }
                    }
                }
            } finally {
                runners.forEach(Runner::close);
            }
        }
        return new Times(rounds);
    }
}
