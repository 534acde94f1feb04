package org.queuecheck.benchmarks;

import static org.queuecheck.benchmarks.PeerBenchmark.JOBS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;

/** Prints what the simulator's cases cost against each other, for the policies or ranks given, or for all. */
public final class Ratios {
    private static final int FORKS = 3;
    private static final List<Double> LOADS = List.of(0.8, 0.99);
    private static final List<Metric> METRICS = List.of(Metric.MEAN_RESPONSE, Metric.RAQFM_UNFAIRNESS, Metric.DF_MEAN);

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
        Turns times = Turns.take(all.stream().distinct().toList(), FORKS);
        for (Runner.Case task : cases) {
            System.out.printf(
                    Locale.ROOT,
                    "%-11s %-17s %4.2f %9.1f %6.2f %10.2f %10.2f%n",
                    policy,
                    task.metric(),
                    task.load(),
                    times.time(task),
                    times.ratio(task, plain("srpt", task.load(), Metric.MEAN_RESPONSE)),
                    times.ratio(task, plain(policy, task.load(), Metric.MEAN_RESPONSE)),
                    times.ratio(task, plain(policy, 0.8, task.metric())));
        }
    }

    private static void compareLengthsAndThreads(String policy) throws IOException {
        Runner.Case brief = plain(policy, 0.8, Metric.MEAN_RESPONSE);
        Runner.Case single = new Runner.Case(Runner.Tool.QUEUECHECK, policy, 0.8, Metric.MEAN_RESPONSE, 10 * JOBS, 1);
        Runner.Case paired = new Runner.Case(Runner.Tool.QUEUECHECK, policy, 0.8, Metric.MEAN_RESPONSE, 10 * JOBS, 2);
        Turns times = Turns.take(List.of(brief, single, paired), FORKS);
        System.out.printf(
                Locale.ROOT,
                "%s: ten times the jobs take %.1f times as long, and two threads give %.2f times one%n",
                policy,
                10 * times.ratio(single, brief),
                times.ratio(single, paired));
    }

    private static Runner.Case plain(String policy, double load, Metric metric) {
        return new Runner.Case(Runner.Tool.QUEUECHECK, policy, load, metric, JOBS, 1);
    }
}
