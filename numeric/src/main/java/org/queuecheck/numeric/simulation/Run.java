package org.queuecheck.numeric.simulation;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.Workers;

/** The batches of one experiment, and what they say about each of its questions. */
final class Run {
    private static final int BATCHES = 512;
    private static final int LARGEST_BATCH = 1 << 15;
    private static final int LARGEST_WAVE = 128;
    private static final int FEWEST_SAMPLES = 30;
    private static final int FEWEST_FOR_CONTROLS = 200;

    /** Groups that follow on from each other must be long to be nearly independent, so there are few. */
    private static final int MOST_CONSECUTIVE_GROUPS = 64;

    private static final int MOST_GROUPS = 1024;

    private final Experiment experiment;
    private final BatchRunner runner;
    private final RunPlan plan;
    private final Groups groups;
    private final List<Reliability> reliabilities;
    private final double probeShare;
    private final long batchJobs;
    private final @Nullable Batch unbroken;
    private boolean ranAway;

    Run(List<Question> questions, RunPlan plan) {
        this.plan = plan;
        experiment = new Experiment(questions, plan.seed());
        runner = new BatchRunner(experiment);
        reliabilities = questions.stream().map(Reliability::new).toList();
        batchJobs =
                Math.max(1, Math.min(plan.jobs() / BATCHES, plan.precision() > 0 ? LARGEST_BATCH / 8 : LARGEST_BATCH));
        probeShare = Probe.isNeededFor(questions.get(0)) ? probeShare(new Batch(experiment, -1).probeCost()) : 0;
        unbroken = Experiment.regenerates(experiment.queue) ? null : new Batch(experiment, 0);
        groups = new Groups(unbroken == null ? MOST_GROUPS : MOST_CONSECUTIVE_GROUPS);
        if (unbroken != null) {
            unbroken.run(
                    (long) Math.min(
                            Math.min((double) plan.jobs(), 1e7),
                            50 * reliabilities.get(0).memory()),
                    0);
        }
    }

    /** Probes get about four times the work of the run itself, or more if that would leave too few of them. */
    private double probeShare(double cost) {
        return Math.min(1, Math.max(4 / cost, Math.min(1000.0 / plan.jobs(), 50 / cost)));
    }

    long jobs() {
        return groups.jobs();
    }

    Question question(int index) {
        return experiment.questions.get(index);
    }

    long batches() {
        return groups.batches();
    }

    boolean isOver() {
        return ranAway || jobs() >= plan.jobs();
    }

    /** Runs the next few batches. */
    void extend(Workers workers) {
        long done = groups.batches();
        // Long cycles make batches overshoot; the wave shrinks so that little is run only to be dropped.
        long wanted = done == 0 ? 4 : Math.min(Math.max(60, done / 8), 1 + (plan.jobs() - jobs()) / (jobs() / done));
        for (Optional<Batch.Yield> batch : wave((int) Math.min(wanted, LARGEST_WAVE), workers)) {
            if (!isOver()) {
                add(batch);
            }
        }
        if (isOver()) {
            runner.release();
        }
    }

    /** Runs as many batches as another run has, so that the two can be compared group by group. */
    void keepUpWith(Run other, Workers workers) {
        if (other.groups.batches() > groups.batches()) {
            wave((int) (other.groups.batches() - groups.batches()), workers).forEach(this::add);
        }
    }

    private void add(Optional<Batch.Yield> batch) {
        ranAway |= batch.isEmpty();
        batch.filter(unused -> !ranAway).ifPresent(groups::add);
    }

    private List<Optional<Batch.Yield>> wave(int count, Workers workers) {
        long first = groups.batches();
        IntFunction<Optional<Batch.Yield>> batch = i -> {
            try {
                return Optional.of(
                        unbroken != null
                                ? unbroken.run(batchJobs, probeShare)
                                : runner.run(first + i, batchJobs, probeShare));
            } catch (Batch.Runaway e) {
                return Optional.empty();
            }
        };
        return unbroken != null ? IntStream.range(0, count).mapToObj(batch).toList() : workers.map(count, batch);
    }

    private List<Totals> totals(int index) {
        return groups.totals(experiment.tallyOf(index));
    }

    /** The number of groups that hold a measurement for the question in this place. */
    long samples(int index) {
        return totals(index).stream().filter(group -> group.weight > 0).count();
    }

    /** Controls are left out where the run is too short to trust a regression. */
    Estimator estimator(int index) {
        Estimator plain = Estimator.of(experiment.questions.get(index).metric(), totals(index));
        return samples(index) >= FEWEST_FOR_CONTROLS && reliabilities.get(index).allowsControls(jobs())
                ? plain.controlled(
                        groups.controls(),
                        0.02 + 2 * Math.sqrt(reliabilities.get(index).memory() / (double) jobs()))
                : plain;
    }

    /** What a precision is a share of. A mean discrimination can be 0, so it is also measured against the spread. */
    double magnitude(int index, double value) {
        return experiment.questions.get(index).metric() != Metric.RAQFM_MEAN
                ? Math.abs(value)
                : Math.max(
                        Math.abs(value), Math.sqrt(Estimator.ratio(totals(index), group -> group.squares).value) / 10);
    }

    Answer answer(int index) {
        String runaway = "a busy period or a job's stay is too long to simulate";
        if (samples(index) == 0) {
            return new Answer.Unavailable(ranAway ? runaway : "the run measured no such job; " + Simulator.MORE_JOBS);
        }
        Estimator estimator = estimator(index);
        if (Double.isNaN(estimator.value)) {
            return new Answer.Unavailable("no job was discriminated, so there is no coefficient of variation");
        }
        Reliability reliability = reliabilities.get(index);
        Optional<String> withheld = reliability.withoutInterval();
        if (ranAway || withheld.isPresent() || samples(index) < FEWEST_SAMPLES) {
            return new Answer.Sample(
                    estimator.value,
                    jobs(),
                    ranAway
                            ? withheld.orElse("no interval") + "; the run stopped early: " + runaway
                            : withheld.orElse("no interval: the run has too few independent busy cycles; "
                                    + Simulator.MORE_JOBS));
        }
        Estimator.Interval interval = estimator.interval(plan.confidence(), samples(index));
        return new Answer.Estimate(
                estimator.value,
                reliability.widening(jobs()) * interval.halfWidth()
                        + Simulator.ROUNDING * magnitude(index, estimator.value),
                plan.confidence(),
                jobs(),
                reliability.caution(jobs(), estimator.value, interval).orElse(null));
    }

    boolean hasEnoughGroups(int index) {
        return samples(index) >= 2 * FEWEST_SAMPLES
                || (unbroken != null
                        && samples(index) >= FEWEST_SAMPLES
                        && groups.batches() >= MOST_CONSECUTIVE_GROUPS);
    }
}
