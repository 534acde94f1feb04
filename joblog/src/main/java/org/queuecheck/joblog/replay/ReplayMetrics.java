package org.queuecheck.joblog.replay;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.MetricAt;
import org.queuecheck.model.Policy;
import org.queuecheck.numeric.simulation.PathRun;

/** Gathers the metrics of one run as its jobs come and go. */
public final class ReplayMetrics implements PathRun.Listener {
    /** A metric that is neither here nor in {@link Distributions} is declined. */
    private static final Map<Metric, ToDoubleFunction<ReplayMetrics>> FORMULAS = Map.ofEntries(
            Map.entry(Metric.MEAN_RESPONSE, run -> run.responses.mean()),
            Map.entry(Metric.MEAN_WAIT, run -> run.perJob(run.waits)),
            Map.entry(Metric.MEAN_SLOWDOWN, run -> run.perJob(run.slowdowns())),
            Map.entry(Metric.MEAN_NUMBER, run -> run.responses.sum() / (run.span + run.backlog)),
            Map.entry(Metric.VAR_RESPONSE, run -> run.responses.variance()),
            Map.entry(Metric.RAQFM_MEAN, run -> run.discriminations.mean()),
            Map.entry(Metric.RAQFM_UNFAIRNESS, run -> run.discriminations.meanSquare()),
            Map.entry(Metric.RAQFM_ABS, run -> run.perJob(run.absoluteDiscriminations)),
            Map.entry(Metric.DF_MEAN, run -> run.frequencies.mean()),
            Map.entry(Metric.DF_VAR, run -> run.frequencies.variance()),
            Map.entry(Metric.DF_CV, run -> Math.sqrt(run.frequencies.scv())),
            Map.entry(Metric.DF_MAX, run -> run.frequencies.max()));

    public static final Set<Metric> MEASURED = FORMULAS.keySet();

    /** A shorter idle time, as a share of the busy time before it, may be rounding. */
    private static final double LEAST_IDLE = 1e-9;

    private final Policy policy;
    private final double speed;
    private final double span;
    private final SizeBands byService;
    private final BandTotals[] bands;
    private final RunningMoments responses = new RunningMoments();
    private final RunningMoments discriminations = new RunningMoments();
    private final RunningMoments frequencies = new RunningMoments();
    private final Distributions distributions;
    private Map<MetricAt, Double> atPoints = Map.of();
    private double waits;
    private double absoluteDiscriminations;

    /** The work present just after the latest arrival, which is the same under every policy. */
    private double backlog;

    /** The time from the start of the busy period to the latest arrival. */
    private double busyFor;

    /** @param span the time from the first arrival to the last */
    ReplayMetrics(Policy policy, double speed, double span, SizeBands bySize, Distributions distributions) {
        this.distributions = distributions;
        this.policy = policy;
        this.speed = speed;
        this.span = span;
        byService = bySize.over(speed);
        bands = Stream.generate(BandTotals::new).limit(bySize.count()).toArray(BandTotals[]::new);
    }

    void arrived(double gap, double size) {
        // By service time, as at its departure: two sizes may round to one.
        bands[byService.indexOf(size / speed)].sizes.accept(size);
        busyFor = gap - backlog > LEAST_IDLE * (busyFor + gap) ? 0 : busyFor + gap;
        distributions.arrived(busyFor);
        backlog = Math.max(0, backlog - gap) + size / speed;
    }

    @Override
    public void departed(
            long number, double service, double waiting, double response, double discrimination, long frequency) {
        BandTotals band = bands[byService.indexOf(service)];
        band.responses += response;
        band.slowdowns += response / service;
        responses.add(response);
        waits += waiting;
        discriminations.add(discrimination);
        absoluteDiscriminations += Math.abs(discrimination);
        frequencies.add((double) frequency);
        distributions.departed(number, service, waiting, response);
    }

    void finish() {
        atPoints = distributions.values();
    }

    /** Those that have jobs, in rising order of size. */
    public List<BandTotals> bands() {
        return Stream.of(bands).filter(band -> band.sizes.getCount() > 0).toList();
    }

    public Answer answer(MetricAt asked) {
        Metric metric = asked.metric();
        if (asked.lacksPoint()) {
            return new Answer.Unavailable(metric + " needs " + metric.point().meaning() + "; give it in alsoMeasuring");
        }
        ToDoubleFunction<ReplayMetrics> formula = FORMULAS.get(metric);
        Double value = formula == null ? atPoints.get(asked) : (Double) formula.applyAsDouble(this);
        if (value == null) {
            return new Answer.Unavailable(
                    "a replay does not measure " + metric + "; solve may, with --size 'empirical(file=...)'");
        }
        if (metric == Metric.DF_CV && frequencies.sum() == 0) {
            return new Answer.Unavailable("no job is discriminated against, so df-cv is 0/0");
        }
        return policy.choosesAtRandom()
                ? new Answer.Sample(value, responses.count(), "one random order; it changes with the seed")
                : new Answer.Bounded(value, 0);
    }

    private double slowdowns() {
        return Stream.of(bands).mapToDouble(band -> band.slowdowns).sum();
    }

    private double perJob(double total) {
        return total / (double) responses.count();
    }
}
