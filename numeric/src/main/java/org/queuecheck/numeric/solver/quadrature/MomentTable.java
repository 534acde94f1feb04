package org.queuecheck.numeric.solver.quadrature;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.size.Component;
import org.queuecheck.model.size.Exponents;
import org.queuecheck.model.size.Shape;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;

/** The partial moments of a size law up to order 2, at any size, and averages over the law. */
public final class MomentTable {
    /** No size beyond this is asked about. */
    public static final double FARTHEST = 1e100;

    private static final int ORDERS = 3;

    public final SizeLaw law;
    public final double mean;
    private final List<Piece> pieces = new ArrayList<>();
    private final double[] starts;

    /** For each piece, its own moments, and those of all before it and after it. */
    private final double[][] own;

    private final double[][] before;
    private final double[][] after;
    private final Map<Integer, Double> atoms = new HashMap<>();

    public MomentTable(SizeLaw law, boolean inverse) {
        this.law = law;

        List<Double> sizes = new ArrayList<>();
        List<double[]> moments = new ArrayList<>();
        for (Piece piece : new Mesh(
                        law, new Resolution(2, inverse, 70, law.largest().isEmpty() ? Rationals.of(FARTHEST) : null))
                .pieces()) {
            GridCell cell = piece.cell(GaussRule.FINE);
            if (!cell.masses.isEmpty()) {
                double start = piece instanceof Panel panel
                        ? panel.size(panel.start)
                        : law.atoms().value(atoms.size());
                if (!(piece instanceof Panel)) {
                    atoms.put(pieces.size(), start);
                    // Rounding must not put an earlier panel's start beyond an atom.
                    for (int i = sizes.size() - 1; i >= 0 && sizes.get(i) > start; i--) {
                        sizes.set(i, start);
                    }
                }
                sizes.add(sizes.isEmpty() ? start : Math.max(start, sizes.get(sizes.size() - 1)));
                pieces.add(piece);
                moments.add(moments(cell));
            }
        }
        starts = sizes.stream().mapToDouble(Double::doubleValue).toArray();
        own = moments.toArray(double[][]::new);
        before = new double[own.length + 1][ORDERS];
        after = new double[own.length + 1][ORDERS];
        for (int i = 0; i < own.length; i++) {
            before[i + 1] = plus(before[i], own[i]);
            after[own.length - 1 - i] = plus(after[own.length - i], own[own.length - 1 - i]);
        }
        mean = before[own.length][1];
    }

    /**
     * The share of the load, atoms aside, that lies within rounding of one size. It matters for a law that is very narrow
     * beside its place, or that is shifted and starts with a steep spike.
     */
    public double lumpiness() {
        double most = 0;
        for (Component part : law.continuousParts()) {
            double least = Rationals.toDouble(part.least());
            if (least > 0 && part.shape() instanceof Shape.Continuous shape) {
                DoubleUnaryOperator logDensity = shape.logDensity();
                double rounding = FastMath.log(16 * Math.ulp(least));
                double slope =
                        Math.max(1e-4, logDensity.applyAsDouble(rounding) - logDensity.applyAsDouble(rounding - 1));
                double atStart = Exponents.exp(logDensity.applyAsDouble(rounding)) / slope;
                double atPeak = Exponents.exp(logDensity.applyAsDouble(shape.peak()) - shape.peak() + rounding);
                most = Math.max(most, part.weight().value() * least / mean * (atStart > atPeak ? atStart : atPeak));
            }
        }
        return most;
    }

    public double secondMoment() {
        return law.hasMoment(2) ? before[own.length][2] : Double.POSITIVE_INFINITY;
    }

    /** E[X^k; from <= X <= to] for k from 0 to 2, each as a difference from the nearer end of the law. */
    public double[] between(double from, double to) {
        double[][] low = split(from, false);
        double[][] high = split(to, true);
        double[] moments = new double[ORDERS];
        Arrays.setAll(
                moments,
                k -> Math.max(
                        0,
                        high[0][k] < low[1][k] || !law.hasMoment(k) ? high[0][k] - low[0][k] : low[1][k] - high[1][k]));
        if (to == Double.POSITIVE_INFINITY && !law.hasMoment(2)) {
            moments[2] = Double.POSITIVE_INFINITY;
        }
        return moments;
    }

    /** The moments below and above a size. */
    private double[][] split(double size, boolean atomBelow) {
        int count = 0;
        for (int high = starts.length; count < high; ) {
            int middle = (count + high) >>> 1;
            if (starts[middle] < size || (atomBelow && starts[middle] == size) || size == Double.POSITIVE_INFINITY) {
                count = middle + 1;
            } else {
                high = middle;
            }
        }
        if (count == 0
                || size == Double.POSITIVE_INFINITY
                || !(pieces.get(count - 1) instanceof Panel panel)
                || panel.position(size) >= panel.start + panel.width) {
            return new double[][] {before[count], after[count]};
        }
        double cut = Math.max(panel.start, panel.position(size));
        return new double[][] {
            plus(before[count - 1], moments(panel.part(panel.start, cut).cell(GaussRule.COARSE))),
            plus(
                    after[count],
                    moments(panel.part(cut, panel.start + panel.width).cell(GaussRule.COARSE)))
        };
    }

    /** The size beyond which jobs bring less than this share of E[X^order], or of E[X] if that is infinite. */
    public double reach(int order, double share) {
        int k = law.hasMoment(order) ? order : 1;
        int last = IntStream.range(0, own.length)
                .filter(i -> after[i][k] > share * after[0][k])
                .max()
                .orElseThrow();
        return pieces.get(last) instanceof Panel panel ? panel.size(panel.start + panel.width) : starts[last];
    }

    /**
     * Adds E[f(X) X^power] to the integrals, for sizes up to {@code reach}. The lowest sizes are left out while they
     * hold less than {@code share} of E[X^order], where f grows as that power of the size. f may jump at the marks.
     */
    public void average(
            AdaptiveIntegral integrals,
            DoubleFunction<double[]> f,
            int power,
            double[] marks,
            double reach,
            int order,
            double share) {
        for (int i = 0; i < own.length && starts[i] <= reach; i++) {
            if (pieces.get(i) instanceof Panel panel) {
                if (power < 0 || before[i + 1][order] >= share * after[0][order]) {
                    double end = panel.start + panel.width;
                    double[] cuts = DoubleStream.concat(
                                    DoubleStream.of(panel.start, end),
                                    Arrays.stream(marks).map(panel::position).filter(u -> u > panel.start && u < end))
                            .sorted()
                            .distinct()
                            .toArray();
                    for (int c = 1; c < cuts.length; c++) {
                        // The ends are drawn in, so that f is seen on the right side of a jump there.
                        double low = panel.size(cuts[c - 1]) * (1 + 1e-14);
                        double high = Math.min(panel.size(cuts[c]) * (1 - 1e-14), reach);
                        integrals.add(
                                u -> times(
                                        f.apply(Math.max(1 / FARTHEST, Math.min(high, Math.max(low, panel.size(u))))),
                                        panel.density(u, power)),
                                cuts[c - 1],
                                cuts[c]);
                    }
                }
            } else {
                double size = requireNonNull(atoms.get(i));
                integrals.add(times(f.apply(size), own[i][0] * Math.pow(size, power)));
            }
        }
    }

    private static double[] moments(GridCell cell) {
        double[] moments = new double[ORDERS];
        for (GridCell.Mass mass : cell.masses) {
            for (int i = 0; i < cell.size(); i++) {
                for (int k = 0; k < ORDERS; k++) {
                    moments[k] += cell.term(mass, i, k);
                }
            }
        }
        return moments;
    }

    private static double[] plus(double[] a, double[] b) {
        return new double[] {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
    }

    private static double[] times(double[] values, double factor) {
        double[] scaled = new double[values.length];
        Arrays.setAll(scaled, i -> factor == 0 ? 0 : values[i] * factor);
        return scaled;
    }
}
