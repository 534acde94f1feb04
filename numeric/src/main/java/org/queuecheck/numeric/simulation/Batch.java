package org.queuecheck.numeric.simulation;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.text.Rationals;

/**
 * A run of whole busy cycles from an empty system. The queue starts afresh whenever it empties, so batches are
 * independent and need no warm-up.
 */
final class Batch implements Station.Observer {
    /** A busy period, or a probe's stay, outgrew the limits on time and memory. */
    static final class Runaway extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private static final long LONGEST_CYCLE = 50_000_000;
    private static final int MOST_PRESENT = 2_000_000;

    private final Question question;
    private final double x;
    private final Traffic traffic;
    private final Station station;
    private final @Nullable Probe probe;
    private final Totals totals = new Totals();

    Batch(Question question, Function<UniformRandomProvider, Discipline> disciplines, long seed, long index) {
        this.question = question;
        x = question.x() == null ? 0 : Rationals.toDouble(question.x());
        traffic = new Traffic(
                question.queue(),
                Streams.of(seed, index, Streams.Use.GAPS),
                Streams.of(seed, index, Streams.Use.SIZES));
        probe = usesProbes(question) ? new Probe(question, Streams.of(seed, index, Streams.Use.PROBES)) : null;
        station = new Station(disciplines.apply(Streams.of(seed, index, Streams.Use.CHOICES)), this);
    }

    static boolean usesProbes(Question question) {
        return question.x() != null
                && question.metric().argument() == Metric.Argument.OPTIONAL_SIZE
                && question.metric() != Metric.MEAN_BUSY_PERIOD;
    }

    static void requireWithinLimits(Station station, long firstJob) {
        if (station.admitted() - firstJob > LONGEST_CYCLE || station.present() > MOST_PRESENT) {
            throw new Runaway();
        }
    }

    /** Runs at least so many jobs, sending a probe with this share of them. */
    Totals run(long jobs, double probeShare) {
        boolean busyPeriods = question.metric() == Metric.MEAN_BUSY_PERIOD;
        while (station.admitted() < jobs) {
            long first = station.admitted();
            do {
                if (probe != null && probe.isDue(probeShare)) {
                    totals.add(probe.measure(station));
                }
                if (busyPeriods && x > 0 && station.present() == 0) {
                    station.admit(x, 0);
                } else {
                    traffic.admitNext(station);
                }
                station.advance(traffic.nextGap());
                requireWithinLimits(station, first);
            } while (station.present() > 0);
            totals.weight += busyPeriods ? 1 : 0;
        }
        totals.jobs = station.admitted();
        return totals;
    }

    /** The mean work of a probe, in jobs, from a short run that ends on time even within a cycle. */
    double probeCost() {
        Probe pilot = requireNonNull(probe);
        int probes = 0;
        while (probes < 40 && pilot.work() < 200_000) {
            for (int i = 0; i < 200; i++) {
                traffic.admitNext(station);
                station.advance(traffic.nextGap());
            }
            pilot.measure(station);
            probes++;
        }
        return (double) pilot.work() / probes;
    }

    @Override
    public void departed(Job job, double response) {
        if (probe != null || (question.jobClass() != null && question.jobClass() != job.jobClass + 1)) {
            return;
        }
        switch (question.metric()) {
            case MEAN_RESPONSE, VAR_RESPONSE -> totals.add(response);
            case MEAN_WAIT -> totals.add(job.wait);
            case MEAN_SLOWDOWN -> totals.add(response / job.size);
            case MEAN_PREEMPTIONS -> totals.weight++;
            default -> {}
        }
    }

    @Override
    public void preempted() {
        totals.sum += question.metric() == Metric.MEAN_PREEMPTIONS ? 1 : 0;
    }

    @Override
    public void elapsed(double duration, int present) {
        switch (question.metric()) {
            case MEAN_NUMBER -> overTime(duration, present);
            case NUMBER_TAIL -> overTime(duration, present >= x ? 1 : 0);
            case MEAN_BUSY_PERIOD -> totals.sum += present > 0 ? duration : 0;
            default -> {}
        }
    }

    private void overTime(double duration, int value) {
        totals.weight += duration;
        totals.sum += duration * value;
    }
}
