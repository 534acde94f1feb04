package org.queuecheck.numeric.solver.distribution;

import com.google.common.base.Suppliers;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;
import org.queuecheck.model.size.Exponents;
import org.queuecheck.numeric.solver.mg1.Ties;
import org.queuecheck.numeric.solver.quadrature.GaussRule;

/**
 * A stretch on which a density is a polynomial to the last digits. Its transform at a large z comes from integrating
 * that polynomial by parts, as in Filon's rule, so oscillation costs nothing.
 */
final class DensityPanel extends SizeMeasure {
    private static final GaussRule RULE = GaussRule.FINE;
    private static final int ORDER = RULE.order();
    private static final double[][] EXPANSION = RULE.expansion();

    private final DoubleUnaryOperator logDensity;

    /** The density at the nodes, times the width. */
    private final double[] values;

    /** The polynomial's derivatives at the lower and the upper end, with the panel as (-1, 1). */
    private final Supplier<double[][]> derivatives = Suppliers.memoize(this::derivatives);

    private DensityPanel(double origin, double from, double to, DoubleUnaryOperator logDensity, double[] values) {
        super(origin, from, to, moment(values, 0), from + (to - from) * (moment(values, 1) / moment(values, 0)));
        this.logDensity = logDensity;
        this.values = values;
    }

    /** @param logDensity the logarithm of the density of log(size - origin) */
    static SizeMeasure of(double origin, double from, double to, DoubleUnaryOperator logDensity) {
        double[] values = new double[ORDER];
        for (int i = 0; i < ORDER; i++) {
            double offset = from + (to - from) * RULE.node(i);
            values[i] = Exponents.exp(logDensity.applyAsDouble(Exponents.log(offset))) * ((to - from) / offset);
        }
        return moment(values, 0) > 1e-300 ? new DensityPanel(origin, from, to, logDensity, values) : EMPTY;
    }

    private static double moment(double[] values, int order) {
        double sum = 0;
        for (int i = 0; i < ORDER; i++) {
            sum += RULE.weight(i) * values[i] * (order == 0 ? 1 : RULE.node(i));
        }
        return sum;
    }

    @Override
    double[] centralMoments() {
        double[] sum = new double[MOMENTS];
        for (int i = 0; i < ORDER; i++) {
            double distance = (from - centre + (to - from) * RULE.node(i)) / radius;
            double term = RULE.weight(i) * values[i];
            for (int k = 0; k < MOMENTS; k++, term *= distance) {
                sum[k] += term;
            }
        }
        double factorial = 1;
        for (int k = 0; k < MOMENTS; k++, factorial *= k) {
            sum[k] /= factorial;
        }
        return sum;
    }

    @Override
    SizeMeasure split(Side side, Size size, Ties ties) {
        double cut = size.past(origin);
        return side == Side.BELOW ? of(origin, from, cut, logDensity) : of(origin, cut, to, logDensity);
    }

    private double[][] derivatives() {
        double[][] ends = new double[2][ORDER];
        double level = values[ORDER / 2];
        for (int degree = 0; degree < ORDER; degree++) {
            // A constant is taken out, so that the rule's own rounding does not reach the high coefficients.
            double term = degree == 0 ? level / 2 : 0;
            for (int i = 0; i < ORDER; i++) {
                term += EXPANSION[degree][i] * (values[i] - level) / 2;
            }
            for (int k = 0; k <= degree; k++) {
                ends[0][k] += (degree + k) % 2 == 0 ? term : -term;
                ends[1][k] += term;
                term *= (degree - k) * (degree + k + 1) / (2.0 * (k + 1));
            }
        }
        return ends;
    }

    @Override
    void addWide(Remainders sums) {
        Complex z = sums.z();
        Complex inverse = z.multiply((to - from) / 2).reciprocal();
        double[][] ends = derivatives.get();
        Complex difference = end(ends[0], inverse, z.multiply(from)).subtract(end(ends[1], inverse, z.multiply(to)));
        sums.terms += 2;
        sums.addFar(mass, load(), origin == 0 ? difference : difference.multiply(Remainders.decay(z.multiply(origin))));
    }

    private static Complex end(double[] derivatives, Complex inverse, Complex exponent) {
        double p = 0;
        double q = 0;
        for (int k = ORDER - 1; k >= 0; k--) {
            double sum = p + derivatives[k];
            p = sum * inverse.getReal() - q * inverse.getImaginary();
            q = sum * inverse.getImaginary() + q * inverse.getReal();
        }
        return new Complex(p, q).multiply(Remainders.decay(exponent));
    }
}
