package org.queuecheck.numeric.simulation;

import java.util.List;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Policy;

/** Runs given jobs under a policy. */
public final class SamplePath {
    /** A job to run; {@code jobClass} counts from 1. */
    public record Arrival(double time, double size, int jobClass) {}

    /** What became of a job: its time until first service, and until departure. */
    public record Outcome(double waiting, double response) {}

    private SamplePath() {}

    /** The outcome of each job, which must come in order of arrival. The seed matters only to random policies. */
    public static List<Outcome> run(Policy policy, List<Arrival> arrivals, long seed) {
        Outcome[] outcomes = new Outcome[arrivals.size()];
        Station station = new Station(
                Disciplines.of(
                                policy,
                                arrivals.stream()
                                        .mapToDouble(Arrival::size)
                                        .average()
                                        .orElse(1))
                        .apply(Streams.of(seed, 0, Streams.Use.CHOICES)),
                new Station.Observer() {
                    @Override
                    public void departed(Job job, double response) {
                        outcomes[(int) job.number] = new Outcome(job.wait, response);
                    }
                });
        double now = arrivals.isEmpty() ? 0 : arrivals.get(0).time();
        for (Arrival arrival : arrivals) {
            if (!(arrival.time() >= now && arrival.size() > 0 && Double.isFinite(arrival.time() + arrival.size()))) {
                throw new BadInputException("job " + (station.admitted() + 1)
                        + " must have a finite, positive size and come no earlier than the job before it");
            }
            station.advance(arrival.time() - now);
            station.admit(arrival.size(), arrival.jobClass() - 1);
            now = arrival.time();
        }
        station.advance(Double.POSITIVE_INFINITY);
        return List.of(outcomes);
    }
}
