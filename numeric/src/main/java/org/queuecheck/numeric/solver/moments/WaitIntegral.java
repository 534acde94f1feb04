package org.queuecheck.numeric.solver.moments;

import org.hipparchus.complex.Complex;
import org.hipparchus.special.Erf;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Exponents;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.mg1.Workload;
import org.queuecheck.numeric.solver.quadrature.GaussRule;
import org.queuecheck.numeric.solver.quadrature.Mesh;
import org.queuecheck.numeric.solver.quadrature.Resolution;
import org.queuecheck.numeric.solver.quadrature.SizeGrid;

/**
 * The integral over (0, x) of (x - u) P(W > u) for the FCFS wait W, at any x from half of a top to the top. Its transform
 * is A / (s^3 (1 - rho + A)) with A = lambda E[exp(-sX) - 1 + sX] / s, and is inverted as a Fourier series under a smooth
 * window. Two integrations make even the kinks of atoms mild. The top is the unit of time.
 */
final class WaitIntegral {
    /** The real part of s. The series has the period 4, so other times show through with the factor exp(-30). */
    private static final double DAMPING = 7.5;

    private static final double STEP = Math.PI / 2;

    /** From this size on, exp(-sX) is lost in rounding. */
    private static final double FAR = 4.8;

    /** In radians, across one panel. */
    private static final double MOST_PHASE = 12;

    /** Of the terms' absolute sum, and for what other times add. */
    private static final double ROUNDING = 2e-13;

    private static final double ALIASING = 1e-11;

    /** The shares of the terms that are summed: all for the value, and fewer to judge it by. */
    private static final double[] SHARES = {1, 0.7, 0.5};

    /** The nodes times the terms. */
    final double work;

    private final double top;

    /** For each share, the transform times the window. */
    private final Complex[][] terms;

    WaitIntegral(Queue queue, double top, int count) {
        this.top = top;
        Resolution resolution = new Resolution(0, 1, Workload.depth(queue), Rationals.of(top));
        Mesh mesh = Mesh.of(queue.sizes(), resolution);
        for (Mesh finer = halved(mesh, count); finer != mesh; finer = halved(mesh, count)) {
            mesh = finer;
        }
        Workload load = new Workload(queue, mesh, GaussRule.FINE);
        SizeGrid grid = mesh.grid(GaussRule.FINE);
        double[] sizes = sizes(grid);
        double[] mass = grid.terms(0);
        double[] brought = grid.terms(1);
        double farMass = SizeGrid.sum(grid.of(i -> sizes[i] < FAR ? 0 : mass[i]));
        double farWork = SizeGrid.sum(grid.of(i -> sizes[i] < FAR ? 0 : brought[i])) / top;
        double[] real = new double[count];
        double[] imaginary = new double[count];
        int nodes = 0;
        for (int i = 0; i < sizes.length; i++) {
            if (sizes[i] < FAR && mass[i] > 0) {
                add(sizes[i], mass[i], real, imaginary);
                nodes++;
            }
        }
        work = (double) nodes * count;
        terms = new Complex[SHARES.length][count];
        for (int k = 0; k < count; k++) {
            Complex s = s(k);
            Complex a = new Complex(real[k] - farMass, imaginary[k])
                    .divide(s)
                    .add(farWork)
                    .multiply(load.rate * top);
            Complex transform =
                    a.divide(a.add(load.idle).multiply(s).multiply(s).multiply(s));
            for (int j = 0; j < SHARES.length; j++) {
                terms[j][k] = transform.multiply(window((k + 0.5) / (SHARES[j] * count)));
            }
        }
    }

    Answer.Bounded at(double x) {
        double t = x / top;
        Complex turn = new Complex(0, STEP * t).exp();
        Complex wave = s(0).multiply(t).exp();
        double[] sums = new double[SHARES.length];
        double absolute = 0;
        for (int k = 0; k < terms[0].length; k++) {
            for (int j = 0; j < sums.length; j++) {
                double term = terms[j][k].getReal() * wave.getReal() - terms[j][k].getImaginary() * wave.getImaginary();
                sums[j] += term;
                absolute += j == 0 ? Math.abs(term) : 0;
            }
            wave = wave.multiply(turn);
        }
        double unit = STEP / Math.PI * top * top;
        double gaps = Math.abs(sums[0] - sums[1]) + Math.abs(sums[0] - sums[2]);
        return new Answer.Bounded(unit * sums[0], unit * (gaps + ROUNDING * absolute + ALIASING * Math.abs(sums[0])));
    }

    private static Complex s(int k) {
        return new Complex(DAMPING, STEP * (k + 0.5));
    }

    /** Falls from 1 to 0 over (0, 1), and is flat at both ends to all digits. */
    private static double window(double position) {
        return position < 1 ? Erf.erfc(11 * (position - 0.5)) / 2 : 0;
    }

    private double[] sizes(SizeGrid grid) {
        double[] logs = grid.logSizes();
        double logTop = Exponents.log(top);
        return grid.of(i -> Exponents.exp(logs[i] - logTop));
    }

    private Mesh halved(Mesh mesh, int count) {
        SizeGrid grid = mesh.grid(GaussRule.FINE);
        double[] sizes = sizes(grid);
        return mesh.halved(cell -> {
            double first = sizes[grid.firstNode(cell)];
            return first < FAR && (sizes[grid.firstNode(cell + 1) - 1] - first) * STEP * count > MOST_PHASE;
        });
    }

    /**
     * Adds mass times exp(z) - 1 - z at each z = -s size. A step d in z adds its own such term and (exp(z) - 1) (exp(d) - 1),
     * in which nothing cancels at a small size.
     */
    private static void add(double size, double mass, double[] real, double[] imaginary) {
        Complex z = s(0).multiply(-size);
        Complex d = new Complex(0, -STEP * size);
        Complex first = beyondTangent(z);
        Complex step = beyondTangent(d);
        double sumRe = first.getReal();
        double sumIm = first.getImaginary();
        double growthRe = sumRe + z.getReal();
        double growthIm = sumIm + z.getImaginary();
        double stepRe = step.getReal();
        double stepIm = step.getImaginary();
        double turnIm = stepIm + d.getImaginary();
        for (int k = 0; k < real.length; k++) {
            real[k] += mass * sumRe;
            imaginary[k] += mass * sumIm;
            double productRe = growthRe * stepRe - growthIm * turnIm;
            double productIm = growthRe * turnIm + growthIm * stepRe;
            sumRe += stepRe + productRe;
            sumIm += stepIm + productIm;
            growthRe += stepRe + productRe;
            growthIm += turnIm + productIm;
        }
    }

    private static Complex beyondTangent(Complex z) {
        if (z.norm() > 0.25) {
            return z.exp().subtract(1).subtract(z);
        }
        Complex series = Complex.ONE;
        for (int k = 13; k > 2; k--) {
            series = series.multiply(z).multiply(1.0 / k).add(1);
        }
        return series.multiply(z).multiply(z).multiply(0.5);
    }
}
