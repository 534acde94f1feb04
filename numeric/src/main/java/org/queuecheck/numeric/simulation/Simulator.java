package org.queuecheck.numeric.simulation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Method;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Workers;
import org.queuecheck.model.rank.Rank;

/**
 * The simulation method. Batches run in parallel and are merged in a fixed order, so an answer depends on the question
 * and the plan but not on the threads.
 */
public final class Simulator implements Method {
    private static final int BATCHES = 512;
    private static final int LARGEST_BATCH = 4096;
    private static final int WAVE = 64;
    private static final int FEWEST_SAMPLES = 30;

    /** A precision waits this many jobs for a caution to clear, and a run without an interval stops there. */
    private static final long PATIENCE = 20_000_000;

    private final RunPlan plan;

    public Simulator(RunPlan plan) {
        this.plan = plan;
    }

    @Override
    public String name() {
        return "simulation";
    }

    @Override
    public Answer answer(Question question) {
        Policy policy = question.queue().policy();
        if (question.metric().isAboutFairness()) {
            return new Answer.Unavailable(question.metric()
                    + " needs an exact mean slowdown for every size; simulate mean-slowdown at chosen sizes instead");
        }
        if (question.metric() == Metric.MEAN_PREEMPTIONS
                && (Set.of(Policy.PS, Policy.FB, Policy.LRPT).contains(policy)
                        || policy.rank().isPresent())) {
            return new Answer.Unavailable(policy + " may share the server, so its preemptions cannot be counted");
        }
        if (Batch.usesProbes(question) && question.classWeights().isEmpty()) {
            return Answer.Unavailable.NO_CLASS_OF_THAT_SIZE;
        }
        try {
            return simulate(question);
        } catch (Rank.Intractable e) {
            return new Answer.Unavailable(String.valueOf(e.getMessage()));
        }
    }

    private Answer simulate(Question question) {
        Estimator estimator = new Estimator(question.metric() == Metric.VAR_RESPONSE);
        Reliability reliability = new Reliability(question);
        try (Workers workers = new Workers(plan.threads())) {
            run(question, estimator, reliability, workers);
        } catch (Batch.Runaway e) {
            String reason = "a busy period or a job's stay is too long to simulate";
            return estimator.samples() == 0
                    ? new Answer.Unavailable(reason)
                    : new Answer.Sample(
                            estimator.value(),
                            estimator.jobs(),
                            reliability.infiniteVariance().orElse("no interval") + "; the run stopped early: "
                                    + reason);
        }
        return conclude(estimator, reliability);
    }

    private void run(Question question, Estimator estimator, Reliability reliability, Workers workers) {
        Function<UniformRandomProvider, Discipline> disciplines = Disciplines.of(
                question.queue().policy(), question.queue().sizes().mean());
        double probeShare = Batch.usesProbes(question)
                ? probeShare(new Batch(question, disciplines, plan.seed(), -1).probeCost())
                : 0;
        long batchJobs = Math.max(1, Math.min(plan.jobs() / BATCHES, LARGEST_BATCH));
        long done = 0;
        while (!isPreciseEnough(estimator, reliability)) {
            long first = done;
            // Long cycles make batches overshoot; the wave shrinks so that little is run only to be dropped.
            int wave = done == 0
                    ? 4
                    : (int) Math.min(WAVE, 1 + (plan.jobs() - estimator.jobs()) / (estimator.jobs() / done));
            List<Optional<Totals>> batches = workers.map(wave, i -> {
                try {
                    return Optional.of(
                            new Batch(question, disciplines, plan.seed(), first + i).run(batchJobs, probeShare));
                } catch (Batch.Runaway e) {
                    return Optional.empty();
                }
            });
            for (Optional<Totals> batch : batches) {
                estimator.add(batch.orElseThrow(Batch.Runaway::new));
                if (estimator.jobs() >= plan.jobs()) {
                    return;
                }
            }
            done += wave;
        }
    }

    /** Probes get about four times the work of the run itself, or more if that would leave too few of them. */
    private double probeShare(double cost) {
        return Math.min(1, Math.max(4 / cost, Math.min(1000.0 / plan.jobs(), 50 / cost)));
    }

    private boolean isPreciseEnough(Estimator estimator, Reliability reliability) {
        if (plan.precision() == 0 || estimator.samples() < 2 * FEWEST_SAMPLES) {
            return false;
        }
        if (reliability.infiniteVariance().isPresent()) {
            return estimator.jobs() >= PATIENCE / 10;
        }
        Estimator.Interval interval = estimator.interval(plan.confidence());
        return interval.halfWidth() <= plan.precision() * estimator.value()
                && (estimator.jobs() >= PATIENCE
                        || reliability
                                .caution(estimator.jobs(), estimator.value(), interval)
                                .isEmpty());
    }

    private Answer conclude(Estimator estimator, Reliability reliability) {
        if (estimator.samples() == 0) {
            return new Answer.Unavailable("the run measured no such job; ask for more jobs");
        }
        double value = estimator.value();
        Optional<String> withheld = reliability.infiniteVariance();
        if (withheld.isPresent() || estimator.samples() < FEWEST_SAMPLES) {
            return new Answer.Sample(
                    value,
                    estimator.jobs(),
                    withheld.orElse("no interval: the run has too few independent busy cycles; ask for more jobs"));
        }
        Estimator.Interval interval = estimator.interval(plan.confidence());
        String caution = reliability.caution(estimator.jobs(), value, interval).orElse(null);
        if (plan.precision() > 0 && interval.halfWidth() > plan.precision() * value) {
            caution = "the precision asked for was not reached in " + estimator.jobs() + " jobs"
                    + (caution == null ? "" : "; " + caution);
        }
        return new Answer.Estimate(value, interval.halfWidth(), plan.confidence(), estimator.jobs(), caution);
    }
}
