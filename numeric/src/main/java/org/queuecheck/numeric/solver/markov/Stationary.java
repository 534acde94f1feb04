package org.queuecheck.numeric.solver.markov;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The steady state of a queue's own chain, cut at a number of jobs that is hardly ever reached. */
public final class Stationary {
    /** A queue's states and moves. */
    public interface Model<S> {
        S empty();

        int jobs(S state);

        void moves(S state, Chain.Moves<S> moves);

        /** Whether the state takes no time, and its rates are only odds. */
        default boolean isInstant(S state) {
            return false;
        }
    }

    private static final int FIRST_CUT = 24;

    private Stationary() {}

    /** The probability of each state that matters; an instant state has one too, in proportion to its visits. */
    public static <S> Map<S, Double> of(Model<S> model, int fewestJobs, double negligible) {
        for (int cut = fewestJobs + FIRST_CUT; ; ) {
            int most = cut;
            Map<S, Double> known = inside(model, state -> model.jobs(state) <= most);
            double[] mass = new double[cut + 1];
            known.forEach((state, probability) -> mass[model.jobs(state)] += model.isInstant(state) ? 0 : probability);
            // The cut distorts the levels next to it, so the decay is read further down.
            int span = (cut - fewestJobs) / 4;
            int trusted = cut - span;
            double decay = Math.min(Math.pow(mass[trusted] / mass[trusted - span], 1.0 / span), 1 - 1e-3 / span);
            double beyond = mass[trusted] * Math.pow(decay, span) / (1 - decay);
            // Single states count for less than the tail does, since there are many.
            known.values().removeIf(probability -> probability < negligible * 1e-2 / most);
            if (!(beyond > negligible)) {
                return known;
            }
            double needed = cut + 4 + 1.1 * Math.log(negligible / beyond) / Math.log(decay);
            cut = (int) Math.min(needed, needed < 2.5 * cut ? 2.5 * cut : 2 * cut);
        }
    }

    /** The time spent in each state between two visits to the empty one, as a share of it all. */
    public static <S> Map<S, Double> inside(Model<S> model, Predicate<S> inside) {
        Chain<S> chain = new Chain<>(List.of(model.empty()), inside, (state, moves) -> {
            model.moves(state, moves);
            moves.leak(state.equals(model.empty()) ? 1 : 0);
        });
        double[] times = new double[chain.states.size()];
        times[0] = 1;
        chain.equations.solveTransposed(times);
        double total = IntStream.range(0, times.length)
                .filter(i -> !model.isInstant(chain.states.get(i)))
                .mapToDouble(i -> times[i])
                .sum();
        Map<S, Double> probabilities = new LinkedHashMap<>();
        for (int i = 0; i < times.length; i++) {
            probabilities.put(chain.states.get(i), times[i] / total);
        }
        return probabilities;
    }
}
