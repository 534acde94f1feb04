package org.queuecheck.numeric.solver.raqfm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Memo;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.numeric.solver.markov.Phases;
import org.queuecheck.numeric.solver.markov.TooLarge;

/**
 * The RAQFM moments of queues with phase-type sizes. The queue is cut where states become negligible, twice, and the
 * difference between the two solutions enters the error.
 */
record ChainSolver(Model model, double accuracy) {
    /** FCFS and LCFS have quicker routes than the tagged job's walk, which is kept as their check. */
    enum Model {
        FCFS,
        FCFS_BY_WALK,
        LCFS,
        LCFS_BY_WALK,
        ROS,
        ROS_PR,
        PRIORITY_PR
    }

    private static final double ROUNDING = 1e-13;

    /** How much less probability the finer cut leaves out. */
    private static final double REFINEMENT = 30;

    private static final int MOST_REFINEMENTS = 8;

    /** Short of the accuracy wanted, a solution is still worth more than a simulation if it is this good. */
    private static final double ROUGHEST_ACCURACY = 1e-4;

    // Steps of the trapezoid rule, whose error exp(-pi^2 / step) is 5e-12 for the one and 5e-15 for the other.
    private static final double COARSE_STEP = 0.38;
    private static final double FINE_STEP = 0.3;

    /** The moments of each class with their errors, or why there are none. */
    private record Solved(List<TwoMoments> values, List<TwoMoments> errors, String refusal) {}

    private record Key(
            ChainSolver solver, Queue queue, @Nullable Integer found) {}

    /** The metrics and classes of one queue are asked for one by one, but solved together. */
    private static final Memo<Key, Solved> KEPT = new Memo<>(2048);

    /** E[D] or E[D^2] at servers of unit speed, for all arrivals or for those that find so many jobs. */
    Answer answer(Question question, @Nullable Integer found) {
        Solved solved = KEPT.get(new Key(this, question.queue(), found), key -> solve(key.queue, found));
        if (solved.values.isEmpty()) {
            return new Answer.Unavailable(solved.refusal);
        }
        double[] weights = question.classWeights().orElseThrow();
        TwoMoments value = TwoMoments.ZERO;
        TwoMoments error = TwoMoments.ZERO;
        for (int own = 0; own < weights.length; own++) {
            value = value.plus(weights[own], solved.values.get(own));
            error = error.plus(weights[own], solved.errors.get(own));
        }
        return value.answer(question, error);
    }

    private Solved solve(Queue queue, @Nullable Integer found) {
        try {
            Phases phases = new Phases(queue);
            // Rates carry rounding, which the distance to load 1 magnifies.
            double rounding = ROUNDING * (10 + phases.count / 10.0) + ROUNDING / (10 * phases.idle);
            if (model == Model.FCFS && found == null && queue.servers().count() == 1) {
                return compare(
                        new FirstComeIntegral(phases, COARSE_STEP).solve(),
                        new FirstComeIntegral(phases, FINE_STEP).solve(),
                        rounding);
            }
            return solveByCuts(queue, phases, found, rounding);
        } catch (TooLarge e) {
            return new Solved(List.of(), List.of(), String.valueOf(e.getMessage()));
        }
    }

    /** Widens the cut until the values settle, or the model gets too large. */
    private Solved solveByCuts(Queue queue, Phases phases, @Nullable Integer found, double rounding) {
        Function<Double, Truncation.Outcome> solver =
                negligible -> solve(queue, phases, new Truncation(negligible, found));
        // Unfairness needs more jobs than servers, and the rarest jobs may be the ones that matter.
        double scale = Math.pow(queue.load(), queue.servers().count() + 1.0) * Math.sqrt(phases.rarest) / 10;
        TooLarge.unless(1 / scale, 1e250, "arrivals for one to wait");
        double negligible = accuracy * scale;
        Truncation.Outcome coarse;
        try {
            coarse = solver.apply(negligible);
            // Arrivals that find many jobs are rare, and the cut must be negligible beside them.
            while (coarse.probability() * accuracy * scale < negligible / 2) {
                negligible =
                        coarse.probability() > 0 ? coarse.probability() * accuracy * scale : negligible * negligible;
                TooLarge.unless(1 / negligible, 1e280, "arrivals for one to find so many jobs");
                coarse = solver.apply(negligible);
            }
        } catch (TooLarge e) {
            // A rougher solution may still fit.
            if (accuracy >= ROUGHEST_ACCURACY / 10 || found != null) {
                throw e;
            }
            return orRefuse(new ChainSolver(model, ROUGHEST_ACCURACY / 10).solve(queue, null), e);
        }
        Solved best = null;
        for (int round = 0; round < MOST_REFINEMENTS; round++) {
            negligible /= REFINEMENT;
            try {
                Truncation.Outcome fine = solver.apply(negligible);
                best = compare(means(coarse), means(fine), rounding + accuracy / 20);
                coarse = fine;
            } catch (TooLarge e) {
                if (best == null) {
                    Truncation.Outcome coarser = solver.apply(negligible * REFINEMENT * REFINEMENT);
                    best = compare(means(coarser), means(coarse), rounding + accuracy);
                }
                return orRefuse(best, e);
            }
            if (isWithin(best, Math.max(accuracy, 4 * rounding + accuracy / 10))) {
                break;
            }
        }
        return requireNonNull(best);
    }

    private static Solved orRefuse(Solved solved, TooLarge refusal) {
        if (solved.values.isEmpty() || !isWithin(solved, ROUGHEST_ACCURACY)) {
            throw refusal;
        }
        return solved;
    }

    private Truncation.Outcome solve(Queue queue, Phases phases, Truncation cut) {
        return switch (model) {
            case FCFS, FCFS_BY_WALK -> new FirstCome(phases, queue.servers()).solve(cut);
            case LCFS -> new LastComeOrRandom(phases, cut).lcfsByFirstPassage();
            case LCFS_BY_WALK -> new LastComeOrRandom(phases, cut).byWalk(LastComeOrRandom.Order.LAST_COME);
            case ROS -> new LastComeOrRandom(phases, cut).byWalk(LastComeOrRandom.Order.RANDOM);
            case ROS_PR -> new PreemptiveRandom(phases).solve(cut);
            case PRIORITY_PR -> new PreemptivePriority(phases).solve(cut);
        };
    }

    private static List<TwoMoments> means(Truncation.Outcome outcome) {
        return outcome.classes().stream()
                .map(total -> TwoMoments.ZERO.plus(1 / outcome.probability(), total))
                .toList();
    }

    /** A mean may be 0, so its share of the allowance is taken of the spread. */
    private static Solved compare(List<TwoMoments> coarse, List<TwoMoments> fine, double allowance) {
        List<TwoMoments> errors = new ArrayList<>();
        for (int own = 0; own < fine.size(); own++) {
            TwoMoments gap = fine.get(own).plus(-1, coarse.get(own));
            double square = Math.abs(fine.get(own).second());
            errors.add(new TwoMoments(
                    Math.abs(gap.first()) + allowance * Math.sqrt(square),
                    Math.abs(gap.second()) + allowance * square));
        }
        return new Solved(fine, errors, "");
    }

    private static boolean isWithin(Solved solved, double share) {
        return IntStream.range(0, solved.values.size()).allMatch(own -> {
            TwoMoments value = solved.values.get(own);
            return solved.errors.get(own).second() <= share * value.second()
                    && solved.errors.get(own).first()
                            <= share * Math.max(Math.abs(value.first()), Math.sqrt(value.second()) / 8);
        });
    }
}
