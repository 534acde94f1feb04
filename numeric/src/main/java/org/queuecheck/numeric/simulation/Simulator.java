package org.queuecheck.numeric.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Memo;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Workers;
import org.queuecheck.model.method.Method;
import org.queuecheck.model.rank.Rank;

/**
 * The simulation method. Batches run in parallel and are merged in a fixed order, so an answer depends on the question
 * and the plan but not on the threads.
 */
public final class Simulator implements Method {
    /** How two metrics are compared. */
    public enum Contrast {
        RATIO,
        DIFFERENCE
    }

    /** The end of every caution and reason that a longer run may clear. */
    public static final String MORE_JOBS = "ask for more jobs";

    /** The share of a value that rounding may have moved it by. */
    static final double ROUNDING = 1e-11;

    /** A precision waits this many jobs for a caution to clear, and a run without an interval stops at a tenth. */
    private static final long PATIENCE = 20_000_000;

    private static final int MOST_RUNS_KEPT = 16;

    private final RunPlan plan;

    /** The runs of contrasts, since one policy is often compared with several. */
    private final Memo<List<Question>, Run> finished = new Memo<>(MOST_RUNS_KEPT);

    public Simulator(RunPlan plan) {
        this.plan = plan;
    }

    @Override
    public String name() {
        return "simulation";
    }

    @Override
    public Answer answer(Question question) {
        return answers(List.of(question)).get(0);
    }

    /** The answers in the same order. Questions about one queue share a run of a given length where they can. */
    public List<Answer> answers(List<Question> questions) {
        return inRuns(
                questions,
                question -> refusal(question)
                        .or(() -> question.metric().isOnPaths() ? Optional.of(onPaths(question)) : Optional.empty()),
                this::simulate,
                Question::unitFactor);
    }

    /** Answers directly where that can be done, and otherwise by one run at unit speed for the questions that can share it. */
    private List<Answer> inRuns(
            List<Question> questions,
            Function<Question, Optional<Answer>> directly,
            Function<List<Question>, List<Answer>> run,
            Function<Question, BigFraction> unit) {
        Map<Question, Answer> answers = new HashMap<>();
        Map<Object, List<Question>> runs = new LinkedHashMap<>();
        for (Question question : new LinkedHashSet<>(questions)) {
            boolean shares = Experiment.canShare(question) && plan.precision() == 0;
            directly.apply(question)
                    .ifPresentOrElse(
                            answer -> answers.put(question, answer),
                            () -> runs.computeIfAbsent(shares ? question.queue() : question, key -> new ArrayList<>())
                                    .add(question));
        }
        for (List<Question> together : runs.values()) {
            List<Answer> found =
                    run.apply(together.stream().map(Question::atUnitSpeed).toList());
            for (int i = 0; i < together.size(); i++) {
                answers.put(together.get(i), found.get(i).times(unit.apply(together.get(i))));
            }
        }
        return questions.stream()
                .map(question -> requireNonNull(answers.get(question)))
                .toList();
    }

    /**
     * A metric against the same under another policy. Both see the same jobs, so much of their error is shared and
     * drops out of the interval.
     */
    public List<Answer> contrasts(List<Question> questions, Policy baseline, Contrast contrast) {
        return inRuns(
                questions,
                question -> question.metric().isOnPaths()
                        ? Optional.of(
                                new Answer.Unavailable(question.metric() + " is no mean, and cannot be compared so"))
                        : refusal(question).or(() -> refusal(question.under(baseline))),
                together -> simulatePair(together, baseline, contrast),
                question -> contrast == Contrast.RATIO ? BigFraction.ONE : question.unitFactor());
    }

    private List<Answer> simulatePair(List<Question> questions, Policy baseline, Contrast contrast) {
        return attempt(questions.size(), workers -> {
            List<Question> others =
                    questions.stream().map(question -> question.under(baseline)).toList();
            if (plan.precision() == 0 && Experiment.regenerates(questions.get(0).queue())) {
                Run run = finished.get(questions, unused -> finish(questions, workers));
                Run other = finished.get(others, unused -> finish(others, workers));
                // Both policies have the same busy cycles, so only rounding or a runaway gives other batches.
                if (run.batches() == other.batches()) {
                    return pairs(run, other, questions.size(), contrast);
                }
            }
            Run run = new Run(questions, plan);
            Run other = new Run(others, plan);
            while (!run.isOver()
                    && run.batches() == other.batches()
                    && !isPreciseEnough(run, index -> pair(run, other, index, contrast))) {
                run.extend(workers);
                other.keepUpWith(run, workers);
            }
            return pairs(run, other, questions.size(), contrast);
        });
    }

    private List<Answer> pairs(Run run, Run other, int count, Contrast contrast) {
        return IntStream.range(0, count)
                .mapToObj(index -> withShortfall(pair(run, other, index, contrast), run, index))
                .toList();
    }

    private Answer pair(Run run, Run other, int index, Contrast contrast) {
        List<Answer> both = List.of(run.answer(index), other.answer(index));
        Optional<Answer> missing =
                both.stream().filter(Answer.Unavailable.class::isInstance).findFirst();
        if (missing.isPresent() || run.batches() != other.batches()) {
            return missing.orElse(
                    new Answer.Unavailable("one of the two runs stopped early, so they cannot be paired"));
        }
        Estimator estimator = contrast == Contrast.RATIO
                ? run.estimator(index).over(other.estimator(index))
                : run.estimator(index).minus(other.estimator(index));
        boolean vagueDivisor = contrast == Contrast.RATIO
                && both.get(1) instanceof Answer.Estimate below
                && below.halfWidth() > Math.abs(below.value()) / 2;
        // Only a mean discrimination has both signs. Any other metric is positive once a run has seen it so.
        if (!Double.isFinite(estimator.value)
                || (vagueDivisor && run.question(index).metric() == Metric.RAQFM_MEAN)) {
            return new Answer.Unavailable("the value under the other policy cannot be told from 0");
        }
        if (vagueDivisor) {
            return new Answer.Sample(
                    estimator.value,
                    run.jobs(),
                    "no interval: the value under the other policy is too uncertain to divide by; " + MORE_JOBS);
        }
        String caution = null;
        double rounding = 0;
        for (Answer each : both) {
            if (each instanceof Answer.Sample sample) {
                return new Answer.Sample(estimator.value, run.jobs(), sample.reason());
            }
            Answer.Estimate estimate = (Answer.Estimate) each;
            caution = caution == null ? estimate.caution() : caution;
            rounding += ROUNDING
                    * (contrast == Contrast.RATIO ? Math.abs(estimator.value) : run.magnitude(index, estimate.value()));
        }
        double halfWidth =
                estimator.interval(plan.confidence(), run.samples(index)).halfWidth();
        return new Answer.Estimate(estimator.value, halfWidth + rounding, plan.confidence(), run.jobs(), caution);
    }

    /** Whether the question can be simulated. An extreme queue may still be declined. */
    public static boolean covers(Question question) {
        return refusal(question).isEmpty();
    }

    /** The jobs below which an interval is sure to come with a caution; 0 if no number of jobs would change that. */
    public static double fewestJobs(Question question) {
        try {
            return covers(question) && !question.metric().isOnPaths()
                    ? new Reliability(question.atUnitSpeed()).fewestJobs()
                    : 0;
        } catch (Rank.Intractable e) {
            return 0;
        }
    }

    private static Optional<Answer> refusal(Question question) {
        Policy policy = question.queue().policy();
        Metric metric = question.metric();
        String reason = null;
        if (!policy.runsOn(question.queue().servers())) {
            reason = policy + " is defined for one server; several take the non-preemptive policies and priority-pr";
        } else if (metric.isAboutFairness()) {
            reason = metric
                    + " needs an exact mean slowdown for every size; simulate mean-slowdown at chosen sizes instead";
        } else if (metric.argument() == Metric.Argument.MEAN_SIZE) {
            reason = metric + " is given for a non-preemptive M/G/1 queue, by the exact methods";
        } else if (metric == Metric.MEAN_PREEMPTIONS && !Disciplines.has(policy, Disciplines.Trait.UNSHARED)) {
            reason = policy + " may share the server, so its preemptions cannot be counted";
        } else if (metric == Metric.MEAN_BUSY_PERIOD
                && question.x() != null
                && !Experiment.regenerates(question.queue())) {
            reason = "a busy period started by one size is simulated for one server only";
        } else if (Probe.isNeededFor(question) && question.classWeights().isEmpty()) {
            return Optional.of(Answer.Unavailable.NO_CLASS_OF_THAT_SIZE);
        }
        return Optional.ofNullable(reason).map(Answer.Unavailable::new);
    }

    private Answer onPaths(Question question) {
        return attempt(1, workers -> List.of(new Patterns(question.atUnitSpeed(), plan.seed()).extreme()))
                .get(0);
    }

    private List<Answer> simulate(List<Question> questions) {
        return attempt(questions.size(), workers -> {
            Run run = finish(questions, workers);
            return IntStream.range(0, questions.size())
                    .mapToObj(index -> withShortfall(run.answer(index), run, index))
                    .toList();
        });
    }

    private Run finish(List<Question> questions, Workers workers) {
        Run run = new Run(questions, plan);
        while (!run.isOver() && !isPreciseEnough(run, run::answer)) {
            run.extend(workers);
        }
        return run;
    }

    private List<Answer> attempt(int count, Function<Workers, List<Answer>> task) {
        try (Workers workers = new Workers(plan.threads())) {
            return task.apply(workers);
        } catch (Rank.Intractable e) {
            return Collections.nCopies(count, new Answer.Unavailable(String.valueOf(e.getMessage())));
        } catch (Batch.Runaway e) {
            return Collections.nCopies(
                    count, new Answer.Unavailable("a busy period or a job's stay is too long to simulate"));
        }
    }

    /** A precision is judged on a run's first question. */
    private boolean isPreciseEnough(Run run, IntFunction<Answer> answers) {
        if (plan.precision() == 0) {
            return false;
        }
        if (run.hasEnoughGroups(0) && answers.apply(0) instanceof Answer.Estimate estimate) {
            return !fallsShort(estimate, run, 0) && (estimate.caution() == null || run.jobs() >= PATIENCE);
        }
        return run.jobs() >= (run.hasEnoughGroups(0) ? PATIENCE / 10 : 10 * PATIENCE);
    }

    private boolean fallsShort(Answer.Estimate estimate, Run run, int index) {
        return plan.precision() > 0 && estimate.halfWidth() > plan.precision() * run.magnitude(index, estimate.value());
    }

    private Answer withShortfall(Answer answer, Run run, int index) {
        if (!(answer instanceof Answer.Estimate estimate) || !fallsShort(estimate, run, index)) {
            return answer;
        }
        return new Answer.Estimate(
                estimate.value(),
                estimate.halfWidth(),
                estimate.confidence(),
                estimate.jobs(),
                "the precision asked for was not reached in " + estimate.jobs() + " jobs"
                        + (estimate.caution() == null ? "" : "; " + estimate.caution()));
    }
}
