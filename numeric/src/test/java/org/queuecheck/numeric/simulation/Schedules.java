package org.queuecheck.numeric.simulation;

import java.util.List;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Servers;
import org.queuecheck.numeric.simulation.policy.Disciplines;
import org.queuecheck.numeric.simulation.traffic.Streams;

/** Runs given jobs under a policy, on servers of unit speed. */
final class Schedules {
    private Schedules() {}

    static List<SamplePath.Outcome> run(Policy policy, List<SamplePath.Arrival> arrivals) {
        return run(policy, Servers.ONE, arrivals);
    }

    static List<SamplePath.Outcome> run(Policy policy, Servers servers, List<SamplePath.Arrival> arrivals) {
        double meanSize = arrivals.stream()
                .mapToDouble(SamplePath.Arrival::size)
                .average()
                .orElseThrow();
        return SamplePath.run(
                Disciplines.of(policy, servers, meanSize).make(Streams.of(1, 0, Streams.Use.CHOICES)), arrivals);
    }
}
