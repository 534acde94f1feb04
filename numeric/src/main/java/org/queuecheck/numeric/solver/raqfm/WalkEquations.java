package org.queuecheck.numeric.solver.raqfm;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.markov.Chain;
import org.queuecheck.numeric.solver.markov.TooLarge;

/**
 * Both moments of the discrimination that is still to come, from every state of a walk. With c the momentary
 * discrimination and Q the generator, they solve -Q d = c and -Q d2 = 2 c d. The count behind only grows and the count
 * ahead only falls, so one factorisation serves every pair of them. Beyond the cut, nothing more is to come.
 */
final class WalkEquations<S> {
    /** Sees the solution for each pair of counts. It may not keep it. */
    interface Visitor<S> {
        void visit(int ahead, int behind, Function<S, TwoMoments> moments);
    }

    private static final double MOST_STEPS = 5e9;
    private static final double MOST_HELD = 3e7;

    /** The cost of a pair of counts, beside that of its states. */
    private static final int OVERHEAD = 20;

    private record Turn(int from, double rate, int to, IntFunction<TwoMoments> afterwards) {}

    private final int mostAhead;
    private final Chain<S> chain;
    private final List<Turn> turns = new ArrayList<>();
    private final double[] joining;
    private final double[] granted;
    private final double[] serviceRates;
    private final int[] jobs;

    WalkEquations(Walk<S> walk, Predicate<S> insideCut, Collection<S> starts, int mostAhead) {
        this.mostAhead = mostAhead;
        DoubleList joins = new DoubleArrayList();
        List<Walk.Sharing> sharing = new ArrayList<>();
        chain = new Chain<>(starts, insideCut, (state, moves) -> {
            int from = joins.size();
            joins.add(0);
            sharing.add(walk.describe(state, new Walk.Moves<>() {
                @Override
                public void to(double rate, S next) {
                    moves.to(rate, next);
                }

                @Override
                public void joinsBehind(double rate) {
                    joins.set(from, joins.getDouble(from) + rate);
                    moves.leak(rate);
                }

                @Override
                public void turn(double rate, S next, IntFunction<TwoMoments> afterwards) {
                    if (rate > 0) {
                        turns.add(new Turn(from, rate, mostAhead > 0 ? moves.include(next) : -1, afterwards));
                        moves.leak(rate);
                    }
                }

                @Override
                public void leaves(double rate) {
                    moves.leak(rate);
                }
            }));
        });
        joining = joins.toDoubleArray();
        granted = sharing.stream().mapToDouble(Walk.Sharing::granted).toArray();
        serviceRates = sharing.stream().mapToDouble(Walk.Sharing::serviceRate).toArray();
        jobs = sharing.stream().mapToInt(Walk.Sharing::jobs).toArray();
    }

    /** Solves for all counts that add up to at most {@code mostCounted}. */
    void solve(int mostCounted, Visitor<S> visitor) {
        int rows = Math.min(mostAhead, mostCounted) + 1;
        double pairs = rows * (mostCounted + 1.5 - rows / 2.0);
        TooLarge.unless(
                2 * pairs * (chain.equations.cost() + jobs.length + turns.size() + OVERHEAD),
                MOST_STEPS,
                "steps for its " + Rationals.format(Rationals.round(pairs * jobs.length, 2)) + " states");
        TooLarge.unless(2.0 * rows * jobs.length, MOST_HELD, "numbers in memory");
        // Each row holds the solution for one more behind, until it is overwritten.
        double[][] first = new double[rows][jobs.length];
        double[][] second = new double[rows][jobs.length];
        double[] momentary = new double[jobs.length];
        for (int behind = mostCounted; behind >= 0; behind--) {
            for (int ahead = 0; ahead < rows && ahead + behind <= mostCounted; ahead++) {
                double[] mean = first[ahead];
                double[] square = second[ahead];
                startFromBehind(ahead, behind, mean, square, momentary);
                if (ahead == 0) {
                    addLastTurns(behind, mean, square);
                } else {
                    addTurns(first[ahead - 1], mean);
                    addTurns(second[ahead - 1], square);
                }
                solveBoth(mean, square, momentary);
                visitor.visit(ahead, behind, state -> {
                    int index = chain.indexOf(state);
                    return index < 0 ? TwoMoments.ZERO : new TwoMoments(mean[index], square[index]);
                });
            }
        }
    }

    /** Replaces the solution for one more behind by the right sides for these counts, without the terms of the turns. */
    private void startFromBehind(int ahead, int behind, double[] mean, double[] square, double[] momentary) {
        for (int state = 0; state < jobs.length; state++) {
            momentary[state] = (ahead == 0 ? granted[state] : 0) - serviceRates[state] / (jobs[state] + ahead + behind);
            mean[state] = joining[state] * mean[state] + momentary[state];
            square[state] *= joining[state];
        }
    }

    private void addLastTurns(int behind, double[] mean, double[] square) {
        for (Turn turn : turns) {
            TwoMoments later = turn.afterwards.apply(behind);
            mean[turn.from] += turn.rate * later.first();
            square[turn.from] += turn.rate * later.second();
        }
    }

    private void addTurns(double[] withOneLessAhead, double[] moment) {
        for (Turn turn : turns) {
            if (turn.to >= 0) {
                moment[turn.from] += turn.rate * withOneLessAhead[turn.to];
            }
        }
    }

    private void solveBoth(double[] mean, double[] square, double[] momentary) {
        chain.equations.solve(mean);
        for (int state = 0; state < jobs.length; state++) {
            square[state] += 2 * momentary[state] * mean[state];
        }
        chain.equations.solve(square);
    }
}
