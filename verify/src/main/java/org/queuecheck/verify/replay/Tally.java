package org.queuecheck.verify.replay;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.numeric.simulation.PathRun;

/** Gathers the metrics of one run as its jobs leave. */
final class Tally implements PathRun.Listener {
    static final Set<Metric> METRICS = Collections.unmodifiableSet(EnumSet.of(
            Metric.MEAN_RESPONSE,
            Metric.MEAN_WAIT,
            Metric.MEAN_SLOWDOWN,
            Metric.MEAN_NUMBER,
            Metric.VAR_RESPONSE,
            Metric.RAQFM_MEAN,
            Metric.RAQFM_UNFAIRNESS,
            Metric.RAQFM_ABS,
            Metric.DF_MEAN,
            Metric.DF_VAR,
            Metric.DF_CV,
            Metric.DF_MAX));

    private final double speed;
    private final SizeBands byService;
    private final Moments responses = new Moments();
    private final Moments discriminations = new Moments();
    private final Moments frequencies = new Moments();
    private final Moments[] bandSizes;
    private final double[] bandResponses;
    private final double[] bandSlowdowns;
    private double waits;
    private double absoluteDiscriminations;

    /** The work present just after the latest arrival, which is the same under every policy. */
    private double backlog;

    Tally(SizeBands bands, double speed) {
        this.speed = speed;
        byService = bands.over(speed);
        bandSizes = Stream.generate(Moments::new).limit(bands.count()).toArray(Moments[]::new);
        bandResponses = new double[bands.count()];
        bandSlowdowns = new double[bands.count()];
    }

    void arrived(double gap, double size) {
        // By service time, as at its departure: two sizes may round to one.
        bandSizes[byService.indexOf(size / speed)].add(size);
        backlog = Math.max(0, backlog - gap) + size / speed;
    }

    @Override
    public void departed(
            long number, double service, double waiting, double response, double discrimination, long frequency) {
        int band = byService.indexOf(service);
        bandResponses[band] += response;
        bandSlowdowns[band] += response / service;
        responses.add(response);
        waits += waiting;
        discriminations.add(discrimination);
        absoluteDiscriminations += Math.abs(discrimination);
        frequencies.add((double) frequency);
    }

    List<Outcome.Band> bands() {
        return IntStream.range(0, bandSizes.length)
                .filter(band -> bandSizes[band].count() > 0)
                .mapToObj(band -> {
                    Moments sizes = bandSizes[band];
                    return new Outcome.Band(
                            sizes.least(),
                            sizes.most(),
                            sizes.count(),
                            bandResponses[band] / (double) sizes.count(),
                            bandSlowdowns[band] / (double) sizes.count());
                })
                .toList();
    }

    Answer answer(Metric metric, Policy policy, double span) {
        if (!METRICS.contains(metric)) {
            return new Answer.Unavailable(
                    "a replay does not measure " + metric + "; solve may, with --size 'empirical(file=...)'");
        }
        if (metric == Metric.DF_CV && frequencies.sum() == 0) {
            return new Answer.Unavailable("no job is discriminated against, so df-cv is 0/0");
        }
        double value = value(metric, span);
        return policy.choosesAtRandom()
                ? new Answer.Sample(value, responses.count(), "one random order; it changes with the seed")
                : new Answer.Bounded(value, 0);
    }

    private double value(Metric metric, double span) {
        double jobs = (double) responses.count();
        return switch (metric) {
            case MEAN_RESPONSE -> responses.mean();
            case MEAN_WAIT -> waits / jobs;
            case MEAN_SLOWDOWN -> Arrays.stream(bandSlowdowns).sum() / jobs;
            case MEAN_NUMBER -> responses.sum() / (span + backlog);
            case VAR_RESPONSE -> responses.variance();
            case RAQFM_MEAN -> discriminations.mean();
            case RAQFM_UNFAIRNESS -> discriminations.variance() + discriminations.mean() * discriminations.mean();
            case RAQFM_ABS -> absoluteDiscriminations / jobs;
            case DF_MEAN -> frequencies.mean();
            case DF_VAR -> frequencies.variance();
            case DF_CV -> Math.sqrt(frequencies.scv());
            case DF_MAX -> frequencies.most();
            default -> throw new IllegalArgumentException(metric.toString());
        };
    }
}
