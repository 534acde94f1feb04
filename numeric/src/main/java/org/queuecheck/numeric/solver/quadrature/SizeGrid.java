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
    private static final double[][] WITH_SELF = {{1}};
    private static final double[][] WITHOUT_SELF = {{0}};

    private final List<GridCell> cells;
    private final GaussRule rule;
    private final int cellOfX;
    private final int[] starts;
    private final MassTerms masses;

    /** The running sums that have been asked for, of the terms of E[X]. They do not depend on the load. */
    private final Map<Integer, double[]> ofWork;

    /** Each node's size over that of the last node in its cell. */
    private final double[] ratios;

    /** The size of the previous cell's last node over that of this cell's. */
    private final double[] steps;

    /** Sizes below exp({@code logFloor}) are too small to matter, and count as that much in ratios. */
    SizeGrid(List<GridCell> cells, GaussRule rule, double logFloor, int cellOfX) {
        this.cells = cells;
        this.rule = rule;
        this.cellOfX = cellOfX;
        starts = new int[cells.size() + 1];
        for (int c = 0; c < cells.size(); c++) {
            starts[c + 1] = starts[c] + cells.get(c).size();
        }
        masses = new MassTerms(cells);
        ofWork = new ConcurrentHashMap<>();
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

    private SizeGrid(SizeGrid same, int cellOfX) {
        cells = same.cells;
        rule = same.rule;
        starts = same.starts;
        ratios = same.ratios;
        steps = same.steps;
        masses = same.masses;
        ofWork = same.ofWork;
        this.cellOfX = cellOfX;
    }

    /** The same nodes, with x in another cell. */
    SizeGrid withX(int cell) {
        return new SizeGrid(this, cell);
    }

    public int size() {
        return starts[cells.size()];
    }

    public int nodeOfX() {
        return starts[cellOfX];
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

    /** Each node's term in E[X^order], counting the chosen components only. The array must not be changed. */
    public double[] terms(int order, IntPredicate components) {
        return masses.byNode(order, components, size());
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

    /** At each node x, the sum of the terms at sizes t below it, each times t / x if {@code scaled}. */
    public double[] below(double[] terms, boolean scaled, boolean withSelf) {
        return running(terms, 1, scaled, withSelf);
    }

    /** At each node x, the sum of the terms at sizes t above it, each times x / t if {@code scaled}. */
    public double[] above(double[] terms, boolean scaled, boolean withSelf) {
        return running(terms, -1, scaled, withSelf);
    }

    /** {@link #below} of the terms of E[X]. The array must not be changed. */
    public double[] workBelow(boolean scaled, boolean withSelf) {
        return runningWork(1, scaled, withSelf);
    }

    /** {@link #above} of the terms of E[X]. The array must not be changed. */
    public double[] workAbove(boolean scaled, boolean withSelf) {
        return runningWork(-1, scaled, withSelf);
    }

    private double[] runningWork(int direction, boolean scaled, boolean withSelf) {
        return ofWork.computeIfAbsent(
                direction * (1 + (scaled ? 1 : 0) + (withSelf && masses.hasAtoms ? 2 : 0)),
                key -> running(terms(1, part -> true), direction, scaled, withSelf));
    }

    private double[] running(double[] terms, int direction, boolean scaled, boolean withSelf) {
        double[] sums = new double[size()];
        double[] factors = new double[rule.nodes.length];
        double[] local = new double[rule.nodes.length];
        double carry = 0;
        for (int c = direction > 0 ? 0 : cells.size() - 1; c >= 0 && c < cells.size(); c += direction) {
            int count = cells.get(c).size();
            int first = direction > 0 ? starts[c] : starts[c + 1] - 1;
            double[][] partial = count > 1 ? rule.partial : withSelf ? WITH_SELF : WITHOUT_SELF;
            carry *= scaled ? steps[direction > 0 ? c : c + 1] : 1;
            double total = 0;
            for (int j = 0; j < count; j++) {
                int node = first + direction * j;
                factors[j] = !scaled ? 1 : direction > 0 ? ratios[node] : 1 / ratios[node];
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
    public boolean changesWithin(int cell, double[] values, double factor) {
        double first = values[starts[cell]];
        double last = values[starts[cell + 1] - 1];
        return first > factor * last || last > factor * first;
    }

    /** The relative rounding error of the sum of these terms. */
    public double rounding(double[] terms) {
        double total = 0;
        double weighted = 0;
        for (int c = 0; c < cells.size(); c++) {
            for (int i = starts[c]; i < starts[c + 1]; i++) {
                total += terms[i];
                weighted += terms[i] > 0 ? terms[i] * cells.get(c).noise : 0;
            }
        }
        return Math.ulp(1.0) * (4 + Math.sqrt(cells.size()) + weighted / total);
    }

    /** The relative rounding error of the masses next to x. */
    public double roundingAtX() {
        return Math.ulp(1.0)
                * IntStream.rangeClosed(Math.max(cellOfX - 1, 0), Math.min(cellOfX + 1, cells.size() - 1))
                        .mapToDouble(c -> cells.get(c).noise)
                        .max()
                        .orElseThrow();
    }
}
