package org.queuecheck.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.queuecheck.model.Metric;

/** Prints the speed of simulating the 99th percentile, as a share of that for the mean. The argument is the JVMs for each, or 3. */
public final class QuantileRatios {
    private QuantileRatios() {}

    public static void main(String[] arguments) throws IOException {
        int forks = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 3;
        System.out.println("policy  ns a job  for the mean  ratio");
        for (String policy : List.of("fcfs", "ps", "srpt")) {
            Runner.Case quantile = of(Metric.RESPONSE_QUANTILE, policy);
            Runner.Case mean = of(Metric.MEAN_RESPONSE, policy);
            Turns turns = Turns.take(List.of(quantile, mean), forks);
            System.out.printf(
                    Locale.ROOT,
                    "%-6s %9.1f %13.1f %6.2f%n",
                    policy,
                    turns.time(quantile),
                    turns.time(mean),
                    turns.ratio(mean, quantile));
        }
    }

    private static Runner.Case of(Metric metric, String policy) {
        return new Runner.Case(Runner.Tool.QUEUECHECK, policy, 0.8, metric, PeerBenchmark.JOBS, 1);
    }
}
