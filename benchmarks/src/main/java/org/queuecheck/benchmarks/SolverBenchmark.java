package org.queuecheck.benchmarks;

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
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.numeric.solver.Solver;

/** SRPT at load 0.9: its mean by its own formula, the same as a rank, and its critical load; and its mean at 0.999. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class SolverBenchmark {
    @Param({"exp(mean=1)", "pareto(alpha=2.5,min=1)", "weibull(mean=1,scv=10)"})
    public String size = "";

    @Benchmark
    public Answer mean() {
        return solve(Policy.SRPT, Metric.MEAN_RESPONSE);
    }

    @Benchmark
    public Answer meanNearSaturation() {
        return new Solver()
                .answer(Question.of(Queue.mg1(Sizes.parse(size), 0.999).under(Policy.SRPT), Metric.MEAN_RESPONSE));
    }

    @Benchmark
    public Answer meanAsARank() {
        return solve(Policy.rank("remaining"), Metric.MEAN_RESPONSE);
    }

    @Benchmark
    public Answer criticalLoad() {
        return solve(Policy.SRPT, Metric.CRITICAL_LOAD);
    }

    private Answer solve(Policy policy, Metric metric) {
        return new Solver().answer(Question.of(Queue.mg1(Sizes.parse(size), 0.9).under(policy), metric));
    }
}
