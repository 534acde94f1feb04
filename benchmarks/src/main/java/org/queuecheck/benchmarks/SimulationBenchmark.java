package org.queuecheck.benchmarks;

import java.util.concurrent.TimeUnit;
import org.hipparchus.fraction.BigFraction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.numeric.simulation.Simulator;

/** Nanoseconds for each simulated job of an M/M/1 queue: by policy, metric, load, length and threads. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SimulationBenchmark.JOBS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class SimulationBenchmark {
    static final int JOBS = 4_000_000;

    /** Where a quantile is read. */
    private static final double PROBABILITY = 0.99;

    @State(Scope.Benchmark)
    public static class Policies {
        @Param({
            "fcfs",
            "lcfs",
            "ros",
            "sjf",
            "ljf",
            "priority",
            "mfd",
            "ps",
            "plcfs",
            "ros-pr",
            "fb",
            "psjf",
            "pljf",
            "srpt",
            "lrpt",
            "priority-pr",
            "fsp"
        })
        public String policy = "";
    }

    @State(Scope.Benchmark)
    public static class Loads {
        @Param({"0.8", "0.99"})
        public double load;
    }

    @State(Scope.Benchmark)
    public static class Metrics {
        @Param({"raqfm-unfairness", "df-mean"})
        public String metric = "";
    }

    /** These are shown never to rise for all sizes at once, band by band, and job by job. */
    @State(Scope.Benchmark)
    public static class Ranks {
        @Param({"rank(remaining+age/2)", "rank(if(age<1,size,remaining))", "rank(remaining*(1+age/size))"})
        public String rank = "";
    }

    @Benchmark
    public Answer response(Policies policies, Loads loads) {
        return run(policies.policy, loads.load, Metric.MEAN_RESPONSE, JOBS, 1);
    }

    @Benchmark
    public Answer quantile(Policies policies) {
        return run(policies.policy, 0.8, Metric.RESPONSE_QUANTILE, JOBS, 1);
    }

    @Benchmark
    public Answer discrimination(Policies policies, Metrics metrics, Loads loads) {
        return run(policies.policy, loads.load, Metric.parse(metrics.metric), JOBS, 1);
    }

    @Benchmark
    public Answer rankOfSeveralVariables(Ranks ranks) {
        return run(ranks.rank, 0.8, Metric.MEAN_RESPONSE, JOBS, 1);
    }

    @Benchmark
    public Answer srptForOneSize() {
        return answer(new Question(queue("srpt", 0.8), Metric.MEAN_RESPONSE, BigFraction.TWO, null), JOBS, 1);
    }

    @Benchmark
    @OperationsPerInvocation(10 * JOBS)
    public Answer srptTenTimesAsLong() {
        return run("srpt", 0.8, Metric.MEAN_RESPONSE, 10 * JOBS, 1);
    }

    @Benchmark
    @OperationsPerInvocation(10 * JOBS)
    public Answer srptOnTwoThreads() {
        return run("srpt", 0.8, Metric.MEAN_RESPONSE, 10 * JOBS, 2);
    }

    static Answer run(String policy, double load, Metric metric, int jobs, int threads) {
        Question question = Question.of(queue(policy, load), metric);
        return answer(question.lacksPoint() ? question.at(PROBABILITY) : question, jobs, threads);
    }

    private static Queue queue(String policy, double load) {
        return Queue.mg1(Sizes.exponential(1), load).under(Policy.parse(policy));
    }

    private static Answer answer(Question question, int jobs, int threads) {
        return new Simulator(RunPlan.standard().withJobs(jobs).withThreads(threads)).answer(question);
    }
}
