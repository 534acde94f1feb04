package org.queuecheck.numeric.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;

/**
 * Short arrival patterns for statements about every sample path. They have the queue's sizes and classes, and gaps
 * that are its own, evenly spaced, or in bursts, at rates from far below its own to overload.
 */
final class Patterns {
    private static final int COUNT = 300;
    private static final int MOST_JOBS = 40;

    /** Against the total size of a pattern. */
    private static final double ROUNDING = 1e-11;

    private final Question question;
    private final long seed;
    private final Experiment experiment;

    Patterns(Question question, long seed) {
        this.question = question;
        this.seed = seed;
        experiment = new Experiment(List.of(question), seed);
    }

    /** The least or greatest value on the patterns of this seed. */
    Answer extreme() {
        double sign = question.metric() == Metric.PATH_SUM_MAX ? -1 : 1;
        return IntStream.range(0, COUNT)
                .mapToObj(this::value)
                .min(Comparator.comparingDouble(each -> sign * each.value()))
                .orElseThrow();
    }

    private Answer.Bounded value(int index) {
        Xoshiro random = Streams.of(seed, index, Streams.Use.PROBES);
        List<SamplePath.Arrival> pattern = pattern(random);
        List<SamplePath.Outcome> outcomes = run(pattern, index);
        double value;
        if (question.metric() == Metric.PATH_GROWTH_MIN) {
            int job = random.nextInt(pattern.size());
            SamplePath.Arrival old = pattern.get(job);
            pattern.set(
                    job,
                    new SamplePath.Arrival(old.time(), old.size() * (1 + 3 * random.nextDouble()), old.jobClass()));
            value = run(pattern, index).get(job).discrimination()
                    - outcomes.get(job).discrimination();
        } else {
            value = IntStream.range(0, pattern.size())
                    .filter(job -> question.jobClass() == null
                            || question.jobClass() == pattern.get(job).jobClass())
                    .mapToDouble(job -> outcomes.get(job).discrimination())
                    .sum();
        }
        double rounding = ROUNDING
                * pattern.stream().mapToDouble(SamplePath.Arrival::size).sum();
        return Math.abs(value) <= rounding ? new Answer.Bounded(0, 0) : new Answer.Bounded(value, rounding);
    }

    private List<SamplePath.Outcome> run(List<SamplePath.Arrival> pattern, int index) {
        return SamplePath.run(experiment.disciplines.apply(Streams.of(seed, index, Streams.Use.CHOICES)), pattern);
    }

    private List<SamplePath.Arrival> pattern(Xoshiro random) {
        Traffic traffic = new Traffic(experiment.source, random, random);
        double stretch = Math.scalb(1.0, random.nextInt(6) - 4);
        int kind = random.nextInt(3);
        List<SamplePath.Arrival> pattern = new ArrayList<>();
        double time = 0;
        for (int left = 2 + random.nextInt(MOST_JOBS - 1); left > 0; left--) {
            pattern.add(new SamplePath.Arrival(time, traffic.nextSize(), traffic.jobClass() + 1));
            time += stretch
                    * (kind == 0
                            ? traffic.nextGap()
                            : kind == 1
                                    ? 1 / question.queue().arrivalRate()
                                    : random.nextInt(4) == 0 ? 4 * traffic.nextGap() : 0);
        }
        return pattern;
    }
}
