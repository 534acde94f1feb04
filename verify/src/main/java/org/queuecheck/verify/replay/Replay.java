package org.queuecheck.verify.replay;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuecheck.joblog.replay.Departure;
import org.queuecheck.joblog.replay.LogRunner;
import org.queuecheck.joblog.replay.ReplayMetrics;
import org.queuecheck.joblog.replay.SizeBands;
import org.queuecheck.model.Answer;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Metric;
import org.queuecheck.model.MetricAt;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Workers;
import org.queuecheck.model.log.JobLog;
import org.queuecheck.model.log.LoggedJob;
import org.queuecheck.model.log.Stamp;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.simulation.RunPlan;

/**
 * Runs a log's jobs through one server, which starts empty and serves them all.
 *
 * @param loads each sets the server's speed so that the log brings that load
 * @param speeds in size per unit of time; without loads and speeds, sizes are taken as times
 * @param bandEdges the sizes at which bands end; if empty, quantiles
 * @param seed of the random policies
 */
public record Replay(
        List<Policy> policies,
        List<MetricAt> metrics,
        List<Double> loads,
        List<Double> speeds,
        List<Double> bandEdges,
        long seed,
        int threads) {
    public static final List<Policy> USUAL_POLICIES =
            List.of(Policy.FCFS, Policy.SJF, Policy.PS, Policy.FB, Policy.SRPT);
    public static final List<MetricAt> USUAL_METRICS =
            withoutPoints(Metric.MEAN_RESPONSE, Metric.MEAN_SLOWDOWN, Metric.RAQFM_UNFAIRNESS, Metric.DF_MEAN);

    private static final int MOST_RUNS = 10_000;
    private static final int MOST_FIGURES = 200_000;

    private record Server(double speed, double load) {}

    public Replay {
        policies = List.copyOf(policies);
        metrics = List.copyOf(metrics);
        loads = List.copyOf(loads);
        speeds = List.copyOf(speeds);
        bandEdges = List.copyOf(bandEdges);
        loads.forEach(load -> requirePositive("the load", load));
        speeds.forEach(speed -> requirePositive("the speed", speed));
        bandEdges.forEach(edge -> requirePositive("the edge of a band", edge));
        long runs = (long) policies.size() * Math.max(1, loads.size() + speeds.size());
        if (runs == 0 || runs > MOST_RUNS) {
            throw new BadInputException(
                    "the policies and loads make " + runs + " runs, but a replay takes from 1 to " + MOST_RUNS);
        }
        long figures =
                runs * metrics.stream().filter(metric -> metric.at() != null).count();
        if (figures > MOST_FIGURES) {
            throw new BadInputException("the policies, loads and points make " + figures
                    + " figures, but a replay takes at most " + MOST_FIGURES + "; take longer steps");
        }
    }

    /** Returns {@code value} if it can be a load, a speed or a size. A log ends, so its load may be 1 or more. */
    public static double requirePositive(String what, double value) {
        if (!(value >= 1e-30 && value <= 1e30)) {
            throw new BadInputException(what + " is "
                    + (Double.isFinite(value) ? Rationals.format(Rationals.of(value)) : Double.toString(value))
                    + " but must be positive, from 1e-30 to 1e30");
        }
        return value;
    }

    /** A replay of the usual metrics, with the sizes taken as times. */
    public static Replay under(Policy... policies) {
        RunPlan plan = RunPlan.standard();
        return new Replay(
                List.of(policies), USUAL_METRICS, List.of(), List.of(), List.of(), plan.seed(), plan.threads());
    }

    public Replay measuring(Metric... chosen) {
        return new Replay(policies, withoutPoints(chosen), loads, speeds, bandEdges, seed, threads);
    }

    /** Adds a tail, a quantile or a transform at these times, probabilities or values of s. */
    public Replay alsoMeasuring(Metric metric, double point, double... morePoints) {
        Stream<MetricAt> added = DoubleStream.concat(DoubleStream.of(point), DoubleStream.of(morePoints))
                .mapToObj(at -> new MetricAt(metric, Rationals.of(at)));
        return new Replay(
                policies, Stream.concat(metrics.stream(), added).toList(), loads, speeds, bandEdges, seed, threads);
    }

    private static List<MetricAt> withoutPoints(Metric... metrics) {
        return Stream.of(metrics).map(metric -> new MetricAt(metric, null)).toList();
    }

    public Replay atLoad(double load) {
        return new Replay(policies, metrics, List.of(load), List.of(), bandEdges, seed, threads);
    }

    public Replayed run(Path file) {
        try (JobLog log = JobLog.read(file)) {
            return run(log, null);
        }
    }

    /** If there is a {@code perJob}, it is given the jobs of one run after another, each run's in order of arrival. */
    public Replayed run(JobLog log, @Nullable Consumer<ServedJob> perJob) {
        LogSummary summary = LogSummary.of(log);
        List<Server> servers = servers(summary);
        SizeBands bands = bandEdges.isEmpty()
                ? SizeBands.atQuantiles(log)
                : new SizeBands(bandEdges.stream().mapToDouble(Double::doubleValue));
        LogRunner runner = new LogRunner(log, summary.meanSize(), bands, metrics, seed);
        int runs = servers.size() * policies.size();
        IntFunction<Outcome> task =
                index -> run(runner, index % policies.size(), servers.get(index / policies.size()), perJob);
        try (Workers workers = new Workers(perJob == null ? Math.min(threads, runs) : 1)) {
            return new Replayed(summary, workers.map(runs, task));
        } catch (OutOfMemoryError e) {
            double highest = servers.stream().mapToDouble(Server::load).max().orElseThrow();
            throw new BadInputException(log.form().name() + ": out of memory, as too many jobs wait at once (load "
                    + Replayed.rounded(Math.min(1e300, highest))
                    + "); lower --load, give --threads 1, or allow more memory with JAVA_OPTS=-Xmx4g");
        }
    }

    private List<Server> servers(LogSummary log) {
        if (!loads.isEmpty() && log.span() == 0) {
            throw new BadInputException(
                    log.form().name()
                            + ": all jobs arrive at one instant, so no speed gives them a load; leave out --load, or give --speed");
        }
        List<Double> stated =
                loads.isEmpty() && speeds.isEmpty() ? List.of(log.form().naturalSpeed()) : speeds;
        return Stream.concat(
                        loads.stream().map(load -> new Server(log.load(1) / load, load)),
                        stated.stream().map(speed -> new Server(speed, log.load(speed))))
                .toList();
    }

    private Outcome run(LogRunner runner, int place, Server server, @Nullable Consumer<ServedJob> perJob) {
        Policy policy = policies.get(place);
        Stamp origin = runner.log().form().dated() ? runner.log().firstArrival() : new Stamp(0, 0);
        BiConsumer<LoggedJob, Departure> listener = perJob == null
                ? null
                : (job, left) -> perJob.accept(ServedJob.of(place, server.load, origin, job, left));
        Map<MetricAt, Answer> figures = new LinkedHashMap<>();
        List<Outcome.Band> bands = List.of();
        try {
            ReplayMetrics measured = runner.run(policy, server.speed, listener);
            metrics.forEach(metric -> figures.put(metric, measured.answer(metric)));
            bands = measured.bands().stream().map(Outcome.Band::of).toList();
        } catch (Rank.Intractable e) {
            metrics.forEach(metric -> figures.put(metric, new Answer.Unavailable(policy + ": " + e.getMessage())));
        }
        return new Outcome(policy, server.speed, server.load, Collections.unmodifiableMap(figures), bands);
    }
}
