package org.queuecheck.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.numeric.solver.Solver;

/** The 99th percentile of the response time over all sizes at load 0.8. Each call has a new solver, which knows nothing. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 2)
public class QuantileBenchmark {
    private static final String EXPONENTIAL = "exp(mean=1)";
    private static final String HYPEREXPONENTIAL = "hyperexp(mean=1,scv=10)";
    private static final String PARETO = "pareto(alpha=2.5,min=1)";

    @Param({"fcfs", "srpt"})
    public String policy = "";

    @Param({EXPONENTIAL, HYPEREXPONENTIAL, PARETO})
    public String size = "";

    @Benchmark
    public double quantile() {
        Queue queue = Queue.mg1(Sizes.parse(size), 0.8).under(Policy.parse(policy));
        return new Solver()
                .answer(Question.of(queue, Metric.RESPONSE_QUANTILE).at(0.99))
                .value();
    }

    /** A quick run without JMH: the median processor time of each case. */
    public static void main(String[] arguments) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        QuantileBenchmark benchmark = new QuantileBenchmark();
        for (String policy : List.of("fcfs", "srpt")) {
            for (String size : List.of(EXPONENTIAL, HYPEREXPONENTIAL, PARETO)) {
                benchmark.policy = policy;
                benchmark.size = size;
                long[] times = new long[policy.equals("fcfs") ? 201 : 3];
                double value = 0;
                for (int i = 0; i < times.length; i++) {
                    long start = clock.getCurrentThreadCpuTime();
                    value = benchmark.quantile();
                    times[i] = clock.getCurrentThreadCpuTime() - start;
                }
                Arrays.sort(times);
                System.out.printf(
                        Locale.ROOT, "%s %-24s %10.4f %8.1f ms%n", policy, size, value, times[times.length / 2] / 1e6);
            }
        }
    }
}
