package org.queuecheck.numeric.simulation;

import static java.util.Objects.requireNonNull;

import org.apache.commons.rng.UniformRandomProvider;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.text.Rationals;

/**
 * Measures a job of exactly size x: it joins a copy of the running queue in place of a real arrival, and the copy
 * runs on with arrivals of its own. The real run is not disturbed, and no sizes are binned.
 */
final class Probe implements Station.Observer {
    private final Metric metric;
    private final double size;
    private final double[] classWeights;
    private final UniformRandomProvider random;
    private final Traffic traffic;
    private long number;
    private double result;
    private long work;

    Probe(Question question, UniformRandomProvider random) {
        metric = question.metric();
        size = Rationals.toDouble(requireNonNull(question.x()));
        classWeights = question.classWeights().orElseThrow();
        this.random = random;
        traffic = new Traffic(question.queue(), random, random);
    }

    /** The jobs copied and simulated for probes so far. */
    long work() {
        return work;
    }

    boolean isDue(double share) {
        return random.nextDouble() < share;
    }

    double measure(Station original) {
        Station copy = original.copy(this, random);
        number = copy.admitted();
        result = -1;
        copy.admit(size, drawClass());
        while (result < 0) {
            copy.advance(traffic.nextGap());
            traffic.admitNext(copy);
            Batch.requireWithinLimits(copy, number);
        }
        work += original.present() + copy.admitted() - number;
        return result;
    }

    private int drawClass() {
        double left = random.nextDouble();
        int jobClass = 0;
        while (jobClass < classWeights.length - 1 && left >= classWeights[jobClass]) {
            left -= classWeights[jobClass++];
        }
        return jobClass;
    }

    @Override
    public void started(Job job) {
        if (job.number == number && metric == Metric.MEAN_WAIT) {
            result = job.wait;
        }
    }

    @Override
    public void departed(Job job, double response) {
        if (job.number == number && metric != Metric.MEAN_WAIT) {
            result = metric == Metric.MEAN_SLOWDOWN ? response / size : response;
        }
    }
}
