package org.queuecheck.numeric.solver.quadrature;

import org.hipparchus.util.FastMath;

/** A Gauss-Legendre rule on (0, 1) that also integrates up to each of its own nodes. */
public final class GaussRule {
    public static final GaussRule COARSE = new GaussRule(14);
    public static final GaussRule FINE = new GaussRule(18);

    final double[] nodes;
    final double[] weights;
    final double[] logWeights;

    /** {@code partial[i][j]} is the share of node j's term that belongs to the integral up to node i. */
    final double[][] partial;

    public GaussRule(int order) {
        nodes = new double[order];
        weights = new double[order];
        logWeights = new double[order];
        double[][] legendre = new double[order][];
        for (int i = 0; i < order; i++) {
            double z = root(order, i);
            legendre[i] = legendre(order, z);
            nodes[i] = (1 + z) / 2;
            weights[i] = (1 - z * z) / Math.pow(order * (legendre[i][order - 1] - z * legendre[i][order]), 2);
            logWeights[i] = FastMath.log(weights[i]);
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

    public int order() {
        return nodes.length;
    }

    public double node(int i) {
        return nodes[i];
    }

    public double weight(int i) {
        return weights[i];
    }

    /** Entry [k][i] is the share of the value at node i in the interpolant's k-th Legendre coefficient. */
    public double[][] expansion() {
        double[][] shares = new double[order()][order()];
        for (int i = 0; i < order(); i++) {
            double[] values = legendre(order(), 2 * nodes[i] - 1);
            for (int k = 0; k < order(); k++) {
                shares[k][i] = (2 * k + 1) * weights[i] * values[k];
            }
        }
        return shares;
    }

    /**
     * The i-th root of a Legendre polynomial, by Newton's method from a guess that is right to two digits. Hipparchus has
     * these roots, but sets up its decimal arithmetic for them, which takes a fifth of a whole {@code solve}.
     */
    private static double root(int degree, int i) {
        double z = -Math.cos(Math.PI * (i + 0.75) / (degree + 0.5));
        for (int step = 0; step < 6; step++) {
            double[] values = legendre(degree, z);
            z -= values[degree] * (1 - z * z) / (degree * (values[degree - 1] - z * values[degree]));
        }
        return z;
    }

    /** The Legendre polynomials up to this degree, at a z from -1 to 1. */
    public static double[] legendre(int degree, double z) {
        double[] values = new double[degree + 1];
        values[0] = 1;
        values[1] = z;
        for (int k = 1; k < degree; k++) {
            values[k + 1] = ((2 * k + 1) * z * values[k] - k * values[k - 1]) / (k + 1);
        }
        return values;
    }
}
