package org.queuecheck.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.queuecheck.model.Policy;
import org.queuecheck.verify.replay.Replay;
import org.queuecheck.verify.replay.Replayed;

/** Reads a sorted log of ten million jobs and replays it under one policy with the usual metrics, from a cold start. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xmx512m", "-XX:+UseSerialGC"})
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class ReplayBenchmark {
    private static final int JOBS = 10_000_000;

    @Param({"fcfs", "ps", "srpt"})
    public String policy = "";

    @Param({"epoch", "date-time"})
    public String stamps = "";

    private Path log = Path.of("");

    /** An M/M/1 queue at load 0.9, to the microsecond. */
    @Setup
    public void writeLog() throws IOException {
        log = Files.createTempFile("queuecheck", ".csv");
        SplittableRandom random = new SplittableRandom(1);
        long micros = 1_700_000_000_000_000L;
        try (Writer out = Files.newBufferedWriter(log)) {
            out.write("arrival,size\n");
            for (int job = 0; job < JOBS; job++) {
                micros += Math.round(1e6 * random.nextExponential());
                Object stamp = stamps.equals("epoch")
                        ? BigDecimal.valueOf(micros, 6)
                        : Instant.ofEpochSecond(0, 1000 * micros);
                out.write(stamp + "," + BigDecimal.valueOf(1 + Math.round(9e5 * random.nextExponential()), 6) + "\n");
            }
        }
    }

    @TearDown
    public void deleteLog() throws IOException {
        Files.delete(log);
    }

    @Benchmark
    public Replayed tenMillionJobs() {
        return Replay.under(Policy.parse(policy)).run(log);
    }
}
