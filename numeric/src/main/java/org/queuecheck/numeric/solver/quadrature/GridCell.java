package org.queuecheck.numeric.solver.quadrature;

import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.size.Exponents;

/** A piece of the size axis with its quadrature nodes: a panel, a single size, or a stretch where no size occurs. */
final class GridCell {
    /** The logarithm of the probability that one component puts on each node. */
    static final class Mass {
        final int component;
        private final double[] logs;
        private final double[] values;

        Mass(int component, double... logs) {
            this.component = component;
            this.logs = logs;
            values = exp(logs);
        }
    }

    /** Within this logarithm of 1, a size can be cubed without leaving the range of a double. */
    private static final double MODERATE = 200;

    final double[] logSizes;

    private final double[] sizes;

    /** Each node's weight in an integral over dt / t. */
    final double[] spans;

    final List<Mass> masses;

    /** The relative rounding error of the masses, in units in the last place. */
    final double roundingUlps;

    GridCell(double[] logSizes, double[] spans, List<Mass> masses, double roundingUlps) {
        this.logSizes = logSizes;
        sizes = exp(logSizes);
        this.spans = spans;
        this.masses = masses;
        this.roundingUlps = roundingUlps;
    }

    static GridCell point(BigFraction size, List<Mass> atoms) {
        double logSize = Logs.of(size);
        double roundingUlps =
                atoms.stream().mapToDouble(atom -> -atom.logs[0]).max().orElse(0);
        return new GridCell(new double[] {logSize}, new double[1], atoms, roundingUlps + 3 * Math.abs(logSize));
    }

    /** The stretch of u = log(size - origin) that ends at {@code end}. What is integrated over it is constant. */
    static GridCell empty(double logOrigin, double end, double width) {
        double logSize = Logs.sum(logOrigin, end);
        double span = -FastMath.expm1(-width) * Exponents.exp(end - logSize);
        return new GridCell(new double[] {logSize}, new double[] {span}, List.of(), 0);
    }

    int size() {
        return logSizes.length;
    }

    /** A component's term in E[X^order] at a node. */
    double term(Mass mass, int node, int order) {
        double probability = mass.values[node];
        if (probability < Double.MIN_NORMAL || Math.abs(logSizes[node]) > MODERATE || order < -1 || order > 3) {
            return Exponents.exp(mass.logs[node] + order * logSizes[node]);
        }
        double term = order < 0 ? probability / sizes[node] : probability;
        for (int power = 0; power < order; power++) {
            term *= sizes[node];
        }
        return term;
    }

    /** A node's size over the last one's. Sizes below exp({@code logFloor}) count as that much. */
    double ratio(int node, double logFloor) {
        int last = size() - 1;
        return logSizes[node] > Math.max(logFloor, -MODERATE) && logSizes[last] < MODERATE
                ? sizes[node] / sizes[last]
                : Exponents.exp(Math.max(logSizes[node], logFloor) - Math.max(logSizes[last], logFloor));
    }

    private static double[] exp(double[] logs) {
        double[] values = new double[logs.length];
        for (int i = 0; i < logs.length; i++) {
            values[i] = Exponents.exp(logs[i]);
        }
        return values;
    }
}
