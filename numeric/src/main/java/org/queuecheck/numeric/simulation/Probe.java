package org.queuecheck.numeric.simulation;

import static java.util.Objects.requireNonNull;

import org.apache.commons.rng.UniformRandomProvider;
import org.queuecheck.model.Question;
import org.queuecheck.model.text.Rationals;

/**
 * Measures a job of exactly size x: it joins a copy of the running queue in place of a real arrival, and the copy
 * runs on with arrivals of its own. The real run is not disturbed, and no sizes are binned.
 */
final class Probe implements Station.Observer {
    /** Making a copy counts as simulating so many jobs. */
    private static final int COST_OF_A_COPY = 4;

    private final Tally.Figure figure;
    private final double size;
    private final double[] classWeights;
    private final UniformRandomProvider random;
    private final Traffic traffic;
    private final Station copy;
    private long ownNumber;
    private double result;
    private long work;

    Probe(Experiment experiment, Xoshiro random) {
        Question question = experiment.questions.get(0);
        figure = requireNonNull(Tally.Figure.of(question.metric()));
        size = Rationals.toDouble(requireNonNull(question.x()));
        classWeights = question.classWeights().orElseThrow();
        this.random = random;
        traffic = new Traffic(experiment.source, random, random);
        copy = new Station(experiment.disciplines.apply(random), this, experiment.extras);
    }

    static boolean isNeededFor(Question question) {
        return question.x() != null && Tally.Figure.of(question.metric()) != null;
    }

    /** The jobs copied and simulated for probes so far. */
    long work() {
        return work;
    }

    boolean isDue(double share) {
        return random.nextDouble() < share;
    }

    double measure(Station original) {
        copy.copyFrom(original);
        ownNumber = copy.admitted();
        result = Double.NaN;
        copy.admit(size, drawClass());
        while (Double.isNaN(result)) {
            copy.advance(traffic.nextGap());
            copy.admit(traffic.nextSize(), traffic.jobClass());
            Batch.requireWithinLimits(copy.admitted() - ownNumber, copy.present());
        }
        work += COST_OF_A_COPY + original.present() + copy.admitted() - ownNumber;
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
    public void started(long number, double waiting) {
        if (number == ownNumber && figure == Tally.Figure.WAITING) {
            result = waiting;
        }
    }

    @Override
    public void departed(
            long number, double itsSize, int jobClass, double waiting, double response, double discrimination) {
        if (number == ownNumber) {
            result = figure.of(size, waiting, response, discrimination);
        }
    }
}
