package org.queuecheck.numeric.solver.markov;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The equations of a Markov chain that leaks, factored: with A the rates between states and D the total rate out of
 * each, it solves (D - A) x = b from either side.
 *
 * <p>States are removed in turn, those first that join fewest neighbours (Markowitz). Each pivot is a sum of rates, as
 * Grassmann, Taksar and Heyman advise, so nothing cancels however stiff the chain. Hipparchus has no sparse
 * factorisation.
 */
public final class Elimination {
    private static final double MOST_ENTRIES = 2e7;
    private static final double MOST_STEPS = 8e9;

    /** States with a number each. */
    static final class Row {
        int[] states = new int[4];
        double[] values = new double[4];
        int size;

        void add(int state, double value) {
            if (size == states.length) {
                states = Arrays.copyOf(states, size + size / 2);
                values = Arrays.copyOf(values, states.length);
            }
            states[size] = state;
            values[size++] = value;
        }
    }

    /** The states in order of removal, each with the inverse of its pivot. */
    private final Row order = new Row();

    // For each removal: the states that led to it, with their rates over the pivot, and those it led to, likewise.
    private final Row sources = new Row();
    private final Row targets = new Row();
    private final int[] sourcesEnd;
    private final int[] targetsEnd;

    /** The rows must hold no state twice, nor their own. They and the leaks are used up. */
    Elimination(List<Row> rates, double[] leaks) {
        sourcesEnd = new int[leaks.length + 1];
        targetsEnd = new int[leaks.length + 1];
        new Factoring(rates, leaks).run();
    }

    /** The multiplications in one solution. */
    public int cost() {
        return order.size + sources.size + targets.size;
    }

    /** Replaces b by the x for which (D - A) x = b: the reward to come from each state. */
    public void solve(double[] vector) {
        scatter(vector, sources, sourcesEnd);
        gather(vector, targets, targetsEnd);
    }

    /** Replaces b by the x for which x (D - A) = b: the time spent in each state. */
    public void solveTransposed(double[] vector) {
        scatter(vector, targets, targetsEnd);
        gather(vector, sources, sourcesEnd);
    }

    private void scatter(double[] vector, Row links, int[] ends) {
        for (int k = 0; k < order.size; k++) {
            double value = vector[order.states[k]];
            for (int link = ends[k]; link < ends[k + 1]; link++) {
                vector[links.states[link]] += links.values[link] * value;
            }
        }
    }

    private void gather(double[] vector, Row links, int[] ends) {
        for (int k = order.size - 1; k >= 0; k--) {
            double value = vector[order.states[k]] * order.values[k];
            for (int link = ends[k]; link < ends[k + 1]; link++) {
                value += links.values[link] * vector[links.states[link]];
            }
            vector[order.states[k]] = value;
        }
    }

    private final class Factoring {
        private static final int REMOVED = Integer.MAX_VALUE;

        private final List<Row> out;
        private final double[] leaks;

        /** The states that lead to each, removed ones among them, and how many of those are left. */
        private final int[][] in;

        private final int[] listed;
        private final int[] inDegree;

        /** The round in which a neighbour was last removed. */
        private final int[] touched;

        // The row of the state being removed, spread out: its rate to each state, and 1 for each state in it.
        private final double[] rateTo;
        private final int[] isTarget;

        /** The last source, counted over all removals, that was seen to lead to each state. */
        private final int[] metBy;

        private double steps;

        Factoring(List<Row> rates, double[] leaks) {
            out = rates;
            this.leaks = leaks;
            int count = leaks.length;
            in = new int[count][4];
            listed = new int[count];
            inDegree = new int[count];
            touched = new int[count];
            rateTo = new double[count];
            isTarget = new int[count];
            metBy = new int[count];
            for (int state = 0; state < count; state++) {
                for (int i = 0; i < rates.get(state).size; i++) {
                    link(state, rates.get(state).states[i]);
                }
            }
        }

        private void link(int from, int to) {
            if (listed[to] == in[to].length) {
                in[to] = Arrays.copyOf(in[to], 2 * listed[to]);
            }
            in[to][listed[to]++] = from;
            inDegree[to]++;
        }

        private long fill(int state) {
            return (long) inDegree[state] * out.get(state).size;
        }

        /** Each round removes the cheapest states that are not neighbours, which needs no priority queue. */
        void run() {
            int[] live = IntStream.range(0, leaks.length).toArray();
            for (int left = live.length, round = 1; left > 0; round++) {
                long least = Long.MAX_VALUE;
                for (int i = 0; i < left; i++) {
                    least = Math.min(least, fill(live[i]));
                }
                int kept = 0;
                for (int i = 0; i < left; i++) {
                    int state = live[i];
                    if (fill(state) <= 4 || (touched[state] < round && fill(state) <= 2 * least + 4)) {
                        remove(state, round);
                    } else {
                        live[kept++] = state;
                    }
                }
                steps += left;
                left = kept;
                TooLarge.unless(cost(), MOST_ENTRIES, "numbers in the factors of its " + leaks.length + " states");
                TooLarge.unless(steps, MOST_STEPS, "steps to factor its " + leaks.length + " states");
            }
        }

        private void remove(int state, int round) {
            Row row = out.get(state);
            double pivot = leaks[state];
            for (int i = 0; i < row.size; i++) {
                pivot += row.values[i];
            }
            for (int i = 0; i < row.size; i++) {
                int target = row.states[i];
                targets.add(target, row.values[i] / pivot);
                rateTo[target] = row.values[i];
                isTarget[target] = 1;
                inDegree[target]--;
                touched[target] = round;
            }
            for (int i = 0; i < listed[state]; i++) {
                int source = in[state][i];
                if (touched[source] != REMOVED) {
                    touched[source] = round;
                    bypass(source, state, pivot);
                }
            }
            for (int i = 0; i < row.size; i++) {
                rateTo[row.states[i]] = 0;
                isTarget[row.states[i]] = 0;
            }
            touched[state] = REMOVED;
            order.add(state, 1 / pivot);
            sourcesEnd[order.size] = sources.size;
            targetsEnd[order.size] = targets.size;
            // Frees the memory of the row and of its list of sources, which are not read again.
            out.set(state, order);
            in[state] = listed;
        }

        /** Sends the source's moves into the removed state on to wherever that leads. */
        private void bypass(int source, int removed, double pivot) {
            Row own = out.get(source);
            Row row = out.get(removed);
            int at = own.size - 1;
            while (own.states[at] != removed) {
                at--;
            }
            double share = own.values[at] / pivot;
            own.states[at] = own.states[--own.size];
            own.values[at] = own.values[own.size];
            sources.add(source, share);
            leaks[source] += share * leaks[removed];
            int[] states = own.states;
            double[] values = own.values;
            int missing = row.size - isTarget[source];
            for (int i = 0; i < own.size; i++) {
                values[i] += share * rateTo[states[i]];
                missing -= isTarget[states[i]];
            }
            // Once the rows are long, most sources already lead to every target.
            if (missing > 0) {
                addMissing(source, row, share, missing);
            }
            steps += own.size + row.size;
        }

        private void addMissing(int source, Row row, double share, int count) {
            Row own = out.get(source);
            int mark = sources.size;
            metBy[source] = mark;
            for (int i = 0; i < own.size; i++) {
                metBy[own.states[i]] = mark;
            }
            for (int i = 0, wanted = own.size + count; own.size < wanted; i++) {
                if (metBy[row.states[i]] != mark) {
                    own.add(row.states[i], share * row.values[i]);
                    link(source, row.states[i]);
                }
            }
        }
    }
}
