package org.queuecheck.numeric.solver;

import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.FastMath;

/** A piece of the size axis with its quadrature nodes: a panel, a single size, or a stretch where no size occurs. */
final class Cell {
    /** The logarithm of the probability that one component puts on each node. */
    static final class Mass {
        final int component;
        final double[] logs;

        Mass(int component, double... logs) {
            this.component = component;
            this.logs = logs;
        }
    }

    final double[] logSizes;

    /** Each node's weight in an integral over dt / t. */
    final double[] spans;

    final List<Mass> masses;

    /** The relative rounding error of the masses, in units of the machine epsilon. */
    final double noise;

    Cell(double[] logSizes, double[] spans, List<Mass> masses, double noise) {
        this.logSizes = logSizes;
        this.spans = spans;
        this.masses = masses;
        this.noise = noise;
    }

    static Cell point(BigFraction size, List<Mass> atoms) {
        double logSize = Logs.of(size);
        double noise = atoms.stream().mapToDouble(atom -> -atom.logs[0]).max().orElse(0);
        return new Cell(new double[] {logSize}, new double[1], atoms, noise + 3 * Math.abs(logSize));
    }

    /** The stretch of u = log(size - origin) that ends at {@code end}. What is integrated over it is constant. */
    static Cell empty(double logOrigin, double end, double width) {
        double logSize = Logs.sum(logOrigin, end);
        return new Cell(
                new double[] {logSize},
                new double[] {-FastMath.expm1(-width) * FastMath.exp(end - logSize)},
                List.of(),
                0);
    }

    int size() {
        return logSizes.length;
    }
}
