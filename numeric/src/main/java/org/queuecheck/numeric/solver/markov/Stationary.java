package org.queuecheck.numeric.solver.markov;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * The steady state of a queue's own chain, cut at a number of jobs that is hardly ever reached.
 *
 * @param isInstant whether a state takes no time, so that its rates are only odds
 */
public record Stationary<S>(
        S empty, ToIntFunction<S> jobs, BiConsumer<S, Chain.Moves<S>> moves, Predicate<S> isInstant) {
    private static final int FIRST_CUT = 24;

    public Stationary(S empty, ToIntFunction<S> jobs, BiConsumer<S, Chain.Moves<S>> moves) {
        this(empty, jobs, moves, state -> false);
    }

    /** The probability of each state that matters; an instant state has one too, in proportion to its visits. */
    public Map<S, Double> probabilities(int fewestJobs, double negligible) {
        for (int cut = fewestJobs + FIRST_CUT; ; ) {
            int most = cut;
            Map<S, Double> known = probabilitiesInside(state -> jobs.applyAsInt(state) <= most);
            double[] mass = new double[cut + 1];
            known.forEach(
                    (state, probability) -> mass[jobs.applyAsInt(state)] += isInstant.test(state) ? 0 : probability);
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
    public Map<S, Double> probabilitiesInside(Predicate<S> inside) {
        Chain<S> chain = new Chain<>(List.of(empty), inside, (state, out) -> {
            moves.accept(state, out);
            out.leak(state.equals(empty) ? 1 : 0);
        });
        double[] times = new double[chain.states.size()];
        times[0] = 1;
        chain.equations.solveTransposed(times);
        double total = IntStream.range(0, times.length)
                .filter(i -> !isInstant.test(chain.states.get(i)))
                .mapToDouble(i -> times[i])
                .sum();
        Map<S, Double> probabilities = new LinkedHashMap<>();
        for (int i = 0; i < times.length; i++) {
            probabilities.put(chain.states.get(i), times[i] / total);
        }
        return probabilities;
    }
}
