package org.queuecheck.numeric.simulation;

import java.util.List;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Servers;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.simulation.engine.Discipline;
import org.queuecheck.numeric.simulation.policy.Disciplines;
import org.queuecheck.numeric.simulation.traffic.Streams;

/** Runs given jobs under a policy. */
final class SamplePath {
    /** A job to run; {@code jobClass} counts from 1. */
    record Arrival(double time, double size, int jobClass) {}

    /**
     * What became of a job.
     *
     * @param waiting its time until first service
     * @param discrimination its size less its warranted service
     * @param frequency its discrimination frequency
     */
    record Outcome(double waiting, double response, double discrimination, long frequency) {}

    private SamplePath() {}

    /** The outcome of each job, which must come in order of arrival. The seed matters only to random policies. */
    static List<Outcome> run(Policy policy, List<Arrival> arrivals, long seed) {
        return run(policy, Servers.ONE, arrivals, seed);
    }

    /** The same on other servers. */
    static List<Outcome> run(Policy policy, Servers servers, List<Arrival> arrivals, long seed) {
        if (!policy.runsOn(servers)) {
            throw new BadInputException(policy + " is defined for one server");
        }
        double speed = Rationals.toDouble(servers.speed());
        double typicalSize =
                arrivals.stream().mapToDouble(Arrival::size).average().orElse(1);
        return run(
                        Disciplines.of(policy, servers, typicalSize).make(Streams.of(seed, 0, Streams.Use.CHOICES)),
                        arrivals.stream()
                                .map(job -> new Arrival(job.time * speed, job.size, job.jobClass))
                                .toList())
                .stream()
                .map(job -> new Outcome(job.waiting / speed, job.response / speed, job.discrimination, job.frequency))
                .toList();
    }

    static List<Outcome> run(Discipline discipline, List<Arrival> arrivals) {
        Outcome[] outcomes = new Outcome[arrivals.size()];
        PathRun run = new PathRun(
                discipline,
                true,
                (number, size, waiting, response, discrimination, frequency) ->
                        outcomes[(int) number] = new Outcome(waiting, response, discrimination, frequency));
        for (int i = 0; i < arrivals.size(); i++) {
            Arrival job = arrivals.get(i);
            run.arrive(job.time - arrivals.get(Math.max(0, i - 1)).time, job.size, job.jobClass);
        }
        run.finish();
        return List.of(outcomes);
    }
}
