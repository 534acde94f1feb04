package org.queuecheck.joblog.replay;

import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.queuecheck.joblog.read.Spool;
import org.queuecheck.model.Metric;
import org.queuecheck.model.MetricAt;
import org.queuecheck.model.Policy;
import org.queuecheck.model.log.JobLog;
import org.queuecheck.model.log.LoggedJob;
import org.queuecheck.model.log.Stamp;
import org.queuecheck.numeric.simulation.PathRun;

/**
 * Runs a log's jobs through one server, which starts empty and serves them all.
 *
 * @param metrics those that will be asked for
 * @param seed of the random policies
 */
public record LogRunner(JobLog log, double meanSize, SizeBands bands, List<MetricAt> metrics, long seed) {
    /** If there is a {@code perJob}, it is given each job with its figures, in order of arrival. */
    public ReplayMetrics run(Policy policy, double speed, @Nullable BiConsumer<LoggedJob, Departure> perJob) {
        Stamp previous = log.firstArrival();
        // A starved job holds up the figures of all later ones, so they may not fit in memory.
        try (Spool<Departure> departures = new Spool<>(Departure.STORED);
                Distributions distributions = new Distributions(metrics, log.count())) {
            ReplayMetrics measured =
                    new ReplayMetrics(policy, speed, log.lastArrival().since(previous), bands, distributions);
            PathRun.Listener listener = perJob == null
                    ? measured
                    : (number, service, waiting, response, discrimination, frequency) -> {
                        measured.departed(number, service, waiting, response, discrimination, frequency);
                        departures.add(new Departure(number, service, waiting, response, discrimination, frequency));
                    };
            boolean countsFrequency =
                    perJob != null || metrics.stream().map(MetricAt::metric).anyMatch(Metric::isFrequency);
            PathRun path = new PathRun(policy, meanSize / speed, seed, countsFrequency, listener);
            for (LoggedJob job : log) {
                double gap = job.arrival().since(previous);
                previous = job.arrival();
                measured.arrived(gap, job.size());
                path.arrive(gap, job.size() / speed);
            }
            path.finish();
            measured.finish();
            if (perJob != null) {
                Iterator<LoggedJob> arrivals = log.iterator();
                departures.forEach(departure -> perJob.accept(arrivals.next(), departure));
            }
            return measured;
        }
    }
}
