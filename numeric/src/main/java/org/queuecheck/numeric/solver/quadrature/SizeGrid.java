package org.queuecheck.numeric.solver.quadrature;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.queuecheck.model.size.Exponents;

/**
 * The nodes of a mesh under one rule, and running integrals over them. An array holds one value for each node.
 *
 * <p>Sizes may overflow a double, so a running integral can be scaled by the size at which it is taken.
 */
public final class SizeGrid {
    private enum Scale {
        NONE,
        BY_SIZE,
        BY_SQUARE;

        double of(double ratio) {
            return switch (this) {
                case NONE -> 1;
                case BY_SIZE -> ratio;
                case BY_SQUARE -> ratio * ratio;
            };
        }
    }

    // What a cell of one node adds to the sum at that node.
    private static final double[][] WITH_SELF = {{1}};
    private static final double[][] WITHOUT_SELF = {{0}};

    private final List<GridCell> cells;
    private final GaussRule rule;

    private final int[] starts;
    private final boolean hasAtoms;
    private final int componentCount;

    // What has been asked for already. None of it depends on the load.
    private final Map<Integer, double[]> termsByOrder = new ConcurrentHashMap<>();
    private final Map<Side, double[]> work = new ConcurrentHashMap<>();
    private final Map<Side, double[]> scaledWork = new ConcurrentHashMap<>();

    /** Each node's size over that of the last node in its cell. */
    private final double[] ratios;

    /** The size of the previous cell's last node over that of this cell's. */
    private final double[] steps;

    /** Sizes below exp({@code logFloor}) are too small to matter, and count as that much in ratios. */
    SizeGrid(List<GridCell> cells, GaussRule rule, double logFloor) {
        this.cells = cells;
        this.rule = rule;

        starts = new int[cells.size() + 1];
        boolean atoms = false;
        int components = 0;
        for (int c = 0; c < cells.size(); c++) {
            starts[c + 1] = starts[c] + cells.get(c).size();
            for (GridCell.Mass mass : cells.get(c).masses) {
                atoms |= cells.get(c).size() == 1;
                components = Math.max(components, mass.component + 1);
            }
        }
        hasAtoms = atoms;
        componentCount = components;
        ratios = new double[size()];
        steps = new double[cells.size() + 1];
        double previous = logFloor;
        for (int c = 0; c < cells.size(); c++) {
            double[] logSizes = cells.get(c).logSizes;
            double last = Math.max(logSizes[logSizes.length - 1], logFloor);
            for (int i = 0; i < logSizes.length; i++) {
                ratios[starts[c] + i] = cells.get(c).ratio(i, logFloor);
            }
            steps[c] = Exponents.exp(previous - last);
            previous = last;
        }
    }

    private int size() {
        return starts[cells.size()];
    }

    public int firstNode(int cell) {
        return starts[cell];
    }

    public double[] of(IntToDoubleFunction value) {
        double[] values = new double[size()];
        Arrays.setAll(values, value);
        return values;
    }

    /** By Kahan's compensated summation, as a stream would do it at several times the cost. */
    public static double sum(double[] terms) {
        double sum = 0;
        double lost = 0;
        for (double term : terms) {
            double corrected = term - lost;
            double next = sum + corrected;
            lost = Double.isFinite(next) ? (next - sum) - corrected : 0;
            sum = next;
        }
        return sum - lost;
    }

    public double[] logSizes() {
        return cells.stream()
                .flatMapToDouble(cell -> Arrays.stream(cell.logSizes))
                .toArray();
    }

    /** Each node's term in E[X^order]. The array must not be changed. */
    public double[] terms(int order) {
        return termsByOrder.computeIfAbsent(order, key -> newTerms(order, component -> true));
    }

    /** The same, counting the chosen components only. */
    public double[] terms(int order, IntPredicate components) {
        return IntStream.range(0, componentCount).allMatch(components) ? terms(order) : newTerms(order, components);
    }

    private double[] newTerms(int order, IntPredicate components) {
        double[] terms = new double[size()];
        for (int c = 0; c < cells.size(); c++) {
            GridCell cell = cells.get(c);
            for (GridCell.Mass mass : cell.masses) {
                if (components.test(mass.component)) {
                    for (int i = 0; i < cell.size(); i++) {
                        terms[starts[c] + i] += cell.term(mass, i, order);
                    }
                }
            }
        }
        return terms;
    }

    /** Each node's term in the integral of {@code value} over dt / t. */
    public double[] overLogSize(IntToDoubleFunction value) {
        double[] terms = new double[size()];
        for (int c = 0; c < cells.size(); c++) {
            for (int i = starts[c]; i < starts[c + 1]; i++) {
                terms[i] = value.applyAsDouble(i) * cells.get(c).spans[i - starts[c]];
            }
        }
        return terms;
    }

    /** At each node x, the sum of the terms at the sizes on one side of it. */
    public double[] sums(double[] terms, Side side) {
        return running(terms, side, Scale.NONE);
    }

    /** The same with the term at each size t scaled down: by t / x below x, and by x / t above it. */
    public double[] scaledSums(double[] terms, Side side) {
        return running(terms, side, Scale.BY_SIZE);
    }

    /** The same with the squares of those ratios. */
    public double[] twiceScaledSums(double[] terms, Side side) {
        return running(terms, side, Scale.BY_SQUARE);
    }

    /** {@link #sums} of the terms of E[X]. The array must not be changed. */
    public double[] work(Side side) {
        Side same = hasAtoms ? side : side.isLower() ? Side.BELOW : Side.ABOVE;
        return work.computeIfAbsent(same, key -> sums(terms(1), same));
    }

    /** {@link #scaledSums} of the terms of E[X]. The array must not be changed. */
    public double[] scaledWork(Side side) {
        return scaledWork.computeIfAbsent(side, key -> scaledSums(terms(1), side));
    }

    private double[] running(double[] terms, Side side, Scale scale) {
        int direction = side.isLower() ? 1 : -1;
        double[] sums = new double[size()];
        double[] factors = new double[rule.nodes.length];
        double[] local = new double[rule.nodes.length];
        double carry = 0;
        for (int c = direction > 0 ? 0 : cells.size() - 1; c >= 0 && c < cells.size(); c += direction) {
            int count = cells.get(c).size();
            int first = direction > 0 ? starts[c] : starts[c + 1] - 1;
            double[][] partial = count > 1 ? rule.partial : side.includesX() ? WITH_SELF : WITHOUT_SELF;
            carry *= scale.of(steps[direction > 0 ? c : c + 1]);
            double total = 0;
            for (int j = 0; j < count; j++) {
                int node = first + direction * j;
                factors[j] = scale.of(direction > 0 ? ratios[node] : 1 / ratios[node]);
                local[j] = terms[node] * factors[j];
                total += local[j];
            }
            // Two nodes at a time, as each addition must wait for the one before.
            for (int i = 0, other = count - 1; i <= other; i++, other--) {
                double[] row = partial[i];
                double[] otherRow = partial[other];
                double sum = 0;
                double otherSum = 0;
                for (int j = 0; j < count; j++) {
                    sum += row[j] * local[j];
                    otherSum += otherRow[j] * local[j];
                }
                sums[first + direction * i] = (carry + sum) / factors[i];
                sums[first + direction * other] = (carry + otherSum) / factors[other];
            }
            carry += total;
        }
        return sums;
    }

    /** Whether a positive, monotone quantity changes by more than a factor within a cell. */
    public boolean changesWithin(int cell, IntToDoubleFunction values, double factor) {
        double first = values.applyAsDouble(starts[cell]);
        double last = values.applyAsDouble(starts[cell + 1] - 1);
        return first > factor * last || last > factor * first;
    }

    /** The relative rounding error of the sum of these terms. */
    public double rounding(double[] terms) {
        double total = 0;
        double weighted = 0;
        for (int c = 0; c < cells.size(); c++) {
            for (int i = starts[c]; i < starts[c + 1]; i++) {
                total += terms[i];
                weighted += terms[i] > 0 ? terms[i] * cells.get(c).roundingUlps : 0;
            }
        }
        return Math.ulp(1.0) * (4 + Math.sqrt(cells.size()) + weighted / total);
    }

    /** The relative rounding error of the masses in a cell and next to it. */
    public double roundingNear(int cell) {
        return Math.ulp(1.0)
                * IntStream.rangeClosed(Math.max(cell - 1, 0), Math.min(cell + 1, cells.size() - 1))
                        .mapToDouble(c -> cells.get(c).roundingUlps)
                        .max()
                        .orElseThrow();
    }
}
