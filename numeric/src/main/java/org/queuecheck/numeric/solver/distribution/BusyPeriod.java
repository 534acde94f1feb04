package org.queuecheck.numeric.solver.distribution;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.queuecheck.numeric.solver.quadrature.Unresolvable;

/**
 * Solves z = s + N(z), where N is the first remainder of the transform of some arriving work. Then exp(-zx) is the
 * transform of the time that it takes to serve x and all of that work which arrives meanwhile.
 */
final class BusyPeriod {
    private static final int MOST_STEPS = 300;
    private static final double TOLERANCE = 6e-16;

    private final SizeMeasure work;
    private final double spare;
    private final WorkCount effort;

    /** The root for the real part of s. To its right the equation is a contraction, and has just one root. */
    private double floor = Double.NEGATIVE_INFINITY;

    private Complex slope = Complex.ONE;

    private BusyPeriod(SizeMeasure work, WorkCount effort) {
        this.work = work;
        this.effort = effort;
        spare = 1 - work.load();
    }

    /**
     * The work's remainders at the root for each s. All s have one real part, and each is near the one before. Where
     * the busy period's transform diverges, they are NaN.
     */
    static Remainders[] roots(SizeMeasure work, Complex[] s, WorkCount effort) {
        Remainders[] roots = new Remainders[s.length];
        if (work.mass == 0) {
            Arrays.setAll(roots, k -> new Remainders(s[k]));
            return roots;
        }
        BusyPeriod solver = new BusyPeriod(work, effort);
        Complex last = new Complex(s[0].getReal());
        Remainders root = solver.realRoot(last.getReal());
        solver.floor = root.re;
        for (int k = 0; k < s.length; k++) {
            if (!s[k].equals(last) && !Double.isNaN(root.re)) {
                Complex change = s[k].subtract(last);
                solver.slope = k == 0 ? Complex.ONE : solver.slope;
                root = solver.root(s[k], root.z().add(change.divide(solver.slope)));
            }
            roots[k] = root;
            last = s[k];
        }
        return roots;
    }

    /** The equation is convex, so secants from the right fall to the root, or pass the minimum if there is none. */
    private Remainders realRoot(double s) {
        double z = Math.min(s + work.mass, s / spare);
        double gradient = 1;
        double lastZ = z;
        double lastMiss = 0;
        for (int step = 0; step < MOST_STEPS && gradient > 0; step++) {
            Remainders sums = work.at(new Complex(z), effort);
            double second = sums.second().getReal();
            double miss = z * spare + second - s;
            double noise = TOLERANCE * (Math.abs(s) + second);
            if (!Double.isFinite(miss)) {
                break;
            }
            if (Math.abs(miss) <= noise * (1 + step * step / 8.0)) {
                return sums;
            }
            if (step == 0) {
                gradient = Math.min(1, spare + 2 * second / z);
            } else if (Math.abs(miss - lastMiss) > 16 * noise) {
                gradient = (miss - lastMiss) / (z - lastZ);
            }
            lastZ = z;
            lastMiss = miss;
            z -= miss / gradient;
        }
        return Remainders.of(Complex.NaN);
    }

    /** The secant method, which falls back on a step of the contraction where it fails to gain. */
    private Remainders root(Complex s, Complex guess) {
        Complex z = guess;
        Complex lastZ = z;
        Complex lastMiss = Complex.INF;
        for (int step = 0; step < MOST_STEPS; step++) {
            z = z.getReal() < floor ? new Complex(floor, z.getImaginary()) : z;
            Remainders sums = work.at(z, effort);
            effort.spend(1);
            Complex miss = z.multiply(spare).add(sums.second()).subtract(s);
            double noise = TOLERANCE * (Remainders.norm(s) + Remainders.norm(sums.second()));
            if (Remainders.norm(miss) <= noise * (1 + step * step / 8.0)) {
                return sums;
            }
            Complex change = miss.subtract(lastMiss);
            if (step > 0 && Remainders.norm(change) > 16 * noise) {
                slope = change.divide(z.subtract(lastZ));
            }
            if ((step % 4 == 3 && Remainders.norm(miss) > Remainders.norm(lastMiss)) || !(slope.getReal() > 0)) {
                slope = Complex.ONE;
            }
            lastZ = z;
            lastMiss = miss;
            z = z.subtract(miss.divide(slope));
        }
        throw new Unresolvable("the solver cannot find the transform of the busy period");
    }
}
