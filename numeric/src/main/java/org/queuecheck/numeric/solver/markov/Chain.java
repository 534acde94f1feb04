package org.queuecheck.numeric.solver.markov;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** The states of a Markov chain that can be reached inside a cut, with its equations factored. A move across the cut is not made. */
public final class Chain<S> {
    public interface Moves<S> {
        void to(double rate, S next);

        /** A move that leaves the chain. */
        void leak(double rate);

        /** Makes a state part of the chain without a move to it, and returns its index, or -1 beyond the cut. */
        int include(S state);
    }

    public static final int MOST_STATES = 1_000_000;

    /** The share of a move across the cut that leaks all the same, so that no state at the edge is a trap. */
    private static final double LEAK_AT_CUT = 1e-2;

    public final List<S> states = new ArrayList<>();
    public final Elimination equations;

    private final Map<S, Integer> indices = new HashMap<>();

    /** {@code moves} is called once for each state, in the order of {@link #states}. */
    public Chain(Collection<S> seeds, Predicate<S> inside, BiConsumer<S, Moves<S>> moves) {
        final class Builder implements Moves<S> {
            private final List<Elimination.Row> rates = new ArrayList<>();
            private final DoubleList leaks = new DoubleArrayList();

            @Override
            public int include(S state) {
                Integer known = indices.get(state);
                if (known != null || !inside.test(state)) {
                    return known == null ? -1 : known;
                }
                TooLarge.unless(states.size() + 1, MOST_STATES, "states");
                indices.put(state, states.size());
                states.add(state);
                return states.size() - 1;
            }

            @Override
            public void to(double rate, S next) {
                int target = rate > 0 ? include(next) : -1;
                Elimination.Row row = rates.get(rates.size() - 1);
                int at = 0;
                while (at < row.size && row.states[at] != target) {
                    at++;
                }
                if (target < 0) {
                    leak(LEAK_AT_CUT * rate);
                } else if (at < row.size) {
                    row.values[at] += rate;
                } else if (target != rates.size() - 1) {
                    row.add(target, rate);
                }
            }

            @Override
            public void leak(double rate) {
                leaks.set(leaks.size() - 1, leaks.getDouble(leaks.size() - 1) + rate);
            }
        }
        Builder builder = new Builder();
        seeds.forEach(builder::include);
        for (int index = 0; index < states.size(); index++) {
            builder.rates.add(new Elimination.Row());
            builder.leaks.add(0);
            moves.accept(states.get(index), builder);
        }
        equations = new Elimination(builder.rates, builder.leaks.toDoubleArray());
    }

    /** The state's index, or -1 if it is not in the chain. */
    public int indexOf(S state) {
        return indices.getOrDefault(state, -1);
    }
}
