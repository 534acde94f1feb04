package org.queuecheck.analytic.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.Work;

/**
 * The dual simplex method in doubles. It is many times quicker than the exact one, and only tells that which weights
 * are worth trying. An error here can cost a proof, but not make one.
 */
final class RoughSimplex {
    private static final double TOLERANCE = 1e-9;
    private static final int MOST_PIVOTS = 2000;
    private static final long MOST_ENTRIES = 6_000_000;

    /** Row i says that its basic variable is the last entry less the others times their variables. The costs come last. */
    private final double[][] table;

    private final double[] squares;
    private final int[] basic;
    private final int[] others;
    private final int width;

    private RoughSimplex(List<Simplex.Constraint> constraints, int weights) {
        width = weights;
        table = new double[constraints.size() + 1][weights + 1];
        double[] scales = new double[weights];
        constraints.forEach(constraint -> constraint
                .coefficients()
                .forEach((column, entry) -> scales[column] = Math.max(scales[column], Math.abs(entry.doubleValue()))));
        for (int i = 0; i < constraints.size(); i++) {
            double[] row = table[i];
            constraints
                    .get(i)
                    .coefficients()
                    .forEach((column, entry) ->
                            row[column] = entry.signum() == 0 ? 0 : entry.doubleValue() / scales[column]);
            double largest = Arrays.stream(row).map(Math::abs).max().orElseThrow();
            Arrays.setAll(row, column -> largest == 0 ? 0 : row[column] / largest);
            row[weights] = constraints.get(i).bound().signum();
        }
        // Unequal costs break the ties that could make the method go round in a circle.
        Arrays.setAll(table[constraints.size()], column -> 1 + column * 0.618034 % 1);
        squares = Stream.of(table).mapToDouble(this::squaredLength).toArray();
        basic = IntStream.range(weights, weights + constraints.size()).toArray();
        others = IntStream.range(0, weights).toArray();
    }

    /** The weights that seem to be positive in a solution, if there seems to be one. No bound may be positive. */
    static Optional<Set<Integer>> support(List<Simplex.Constraint> constraints, int weights, Work work) {
        Declined.unless((long) constraints.size() * weights <= MOST_ENTRIES, "the linear program is too large");
        work.spend((long) constraints.size() * weights / 100);
        return new RoughSimplex(constraints, weights).solve(work);
    }

    private double squaredLength(double[] row) {
        double sum = 1;
        for (int j = 0; j < width; j++) {
            sum += row[j] * row[j];
        }
        return sum;
    }

    private Optional<Set<Integer>> solve(Work work) {
        for (int pivots = 0; pivots < MOST_PIVOTS; pivots++) {
            int leaving = -1;
            double worst = 0;
            for (int i = 0; i < basic.length; i++) {
                double value = table[i][width];
                if (value < -TOLERANCE && value * value / squares[i] > worst) {
                    leaving = i;
                    worst = value * value / squares[i];
                }
            }
            if (leaving < 0) {
                return Optional.of(IntStream.range(0, basic.length)
                        .filter(i -> basic[i] < width && table[i][width] > TOLERANCE / 1000)
                        .mapToObj(i -> basic[i])
                        .collect(Collectors.toSet()));
            }
            int entering = entering(table[leaving], Math.sqrt(squares[leaving]));
            if (entering < 0) {
                break;
            }
            work.spend(1 + pivot(leaving, entering) / 700);
        }
        return Optional.empty();
    }

    private int entering(double[] row, double length) {
        double[] costs = table[basic.length];
        int best = -1;
        for (int j = 0; j < width; j++) {
            if (row[j] < -TOLERANCE * length
                    && (best < 0 || (costs[j] + TOLERANCE) * row[best] > (costs[best] + TOLERANCE) * row[j])) {
                best = j;
            }
        }
        return best;
    }

    /** Returns the number of entries that it touched. */
    private long pivot(int leaving, int entering) {
        double[] pivot = table[leaving];
        double entry = pivot[entering];
        pivot[entering] = 1;
        Arrays.setAll(pivot, j -> pivot[j] / entry);
        int[] nonZero =
                IntStream.rangeClosed(0, width).filter(j -> pivot[j] != 0).toArray();
        long touched = 5L * (table.length + width);
        for (int i = 0; i < table.length; i++) {
            double[] row = table[i];
            double factor = row[entering];
            if (i != leaving && factor != 0) {
                row[entering] = 0;
                double change = -factor * factor;
                for (int j : nonZero) {
                    double old = row[j];
                    double updated = old - factor * pivot[j];
                    row[j] = Math.abs(updated) < 1e-11 * Math.abs(old) ? 0 : updated;
                    change += j < width ? updated * updated - old * old : 0;
                }
                squares[i] = Math.max(1, squares[i] + change);
                touched += 2L * nonZero.length;
            }
        }
        squares[leaving] = squaredLength(pivot);
        int variable = basic[leaving];
        basic[leaving] = others[entering];
        others[entering] = variable;
        return touched;
    }
}
