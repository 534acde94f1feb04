package org.queuecheck.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.queuecheck.model.Metric;

/** Times one simulation of M/M/1 on request. It has a JVM of its own, so that no other shapes its compiled code. */
final class Runner implements AutoCloseable {
    record Case(String policy, double load, Metric metric, int jobs, int threads) {}

    private static final Duration WARM_UP = Duration.ofMillis(1500);

    private final Process process;

    Runner(Case task) throws IOException {
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Runner.class.getName(),
                        task.policy,
                        String.valueOf(task.load),
                        task.metric.name(),
                        String.valueOf(task.jobs),
                        String.valueOf(task.threads))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    double nanosecondsPerJob() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        String reply = process.inputReader(UTF_8).readLine();
        if (reply == null) {
            throw new IOException("the simulation failed");
        }
        return Double.parseDouble(reply);
    }

    @Override
    public void close() {
        process.destroy();
    }

    /** Runs a case once for each byte of the input. The first request warms it up, when no other case is running. */
    public static void main(String[] task) throws IOException {
        for (boolean isWarm = false; System.in.read() >= 0; isWarm = true) {
            long start = System.nanoTime();
            while (!isWarm && System.nanoTime() - start < WARM_UP.toNanos()) {
                time(task);
            }
            System.out.println(time(task));
        }
    }

    private static double time(String[] task) {
        int jobs = Integer.parseInt(task[3]);
        long start = System.nanoTime();
        SimulationBenchmark.run(
                task[0], Double.parseDouble(task[1]), Metric.valueOf(task[2]), jobs, Integer.parseInt(task[4]));
        return (double) (System.nanoTime() - start) / jobs;
    }
}
