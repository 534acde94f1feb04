package org.queuecheck.numeric.solver;

import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** A Gauss-Legendre rule on (0, 1) that also integrates up to each of its own nodes. */
final class GaussRule {
    static final GaussRule COARSE = new GaussRule(14);
    static final GaussRule FINE = new GaussRule(18);

    final double[] nodes;
    final double[] weights;

    /** {@code partial[i][j]} is the share of node j's term that belongs to the integral up to node i. */
    final double[][] partial;

    private GaussRule(int order) {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(order);
        nodes = new double[order];
        weights = new double[order];
        double[][] legendre = new double[order][];
        for (int i = 0; i < order; i++) {
            double z = rule.getPoint(i);
            legendre[i] = legendre(order, z);
            nodes[i] = (1 + z) / 2;
            weights[i] = (1 - z * z) / Math.pow(order * (legendre[i][order - 1] - z * legendre[i][order]), 2);
        }
        // Expand the interpolant in Legendre polynomials; P(k) integrates to (P(k+1) - P(k-1)) / (2k+1).
        partial = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                partial[i][j] = nodes[i];
                for (int k = 1; k < order; k++) {
                    partial[i][j] += legendre[j][k] * (legendre[i][k + 1] - legendre[i][k - 1]) / 2;
                }
            }
        }
    }

    private static double[] legendre(int degree, double z) {
        double[] values = new double[degree + 1];
        values[0] = 1;
        values[1] = z;
        for (int k = 1; k < degree; k++) {
            values[k + 1] = ((2 * k + 1) * z * values[k] - k * values[k - 1]) / (k + 1);
        }
        return values;
    }
}
