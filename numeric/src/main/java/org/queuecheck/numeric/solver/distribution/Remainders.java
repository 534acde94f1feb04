package org.queuecheck.numeric.solver.distribution;

import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.queuecheck.model.size.Exponents;

/**
 * Sums of 1 - exp(-zx), the first remainder of the exponential's series, and of exp(-zx) - 1 + zx, the second. A far
 * tail lies in the last digits of a transform, so neither is ever found by a subtraction that cancels.
 */
final class Remainders {
    /** 1 / k! */
    private static final double[] SERIES = new double[16];

    static {
        SERIES[0] = 1;
        for (int k = 1; k < SERIES.length; k++) {
            SERIES[k] = SERIES[k - 1] / k;
        }
    }

    final double re;
    final double im;
    final double modulus;
    int terms;
    private double firstRe;
    private double firstIm;
    private double secondRe;
    private double secondIm;

    /** Empty sums at this z. */
    Remainders(Complex z) {
        re = z.getReal();
        im = z.getImaginary();
        double norm = norm(z);
        modulus = norm > 1e-150 && norm < 1e150 ? Math.sqrt(re * re + im * im) : norm;
    }

    /** The remainders of exp(-w) alone. */
    static Remainders of(Complex w) {
        Remainders sums = new Remainders(w);
        sums.add(1, 1, 0, 0);
        return sums;
    }

    /** exp(-w). */
    static Complex decay(Complex w) {
        double size = Exponents.exp(-w.getReal());
        if (size == 0) {
            return Complex.ZERO;
        }
        SinCos turn = FastMath.sinCos(w.getImaginary());
        return new Complex(size * turn.cos(), -size * turn.sin());
    }

    /** At most 1.5 times the modulus, and much quicker. */
    static double norm(Complex z) {
        return Math.abs(z.getReal()) + Math.abs(z.getImaginary());
    }

    Complex z() {
        return new Complex(re, im);
    }

    Complex first() {
        return new Complex(firstRe, firstIm);
    }

    Complex second() {
        return new Complex(secondRe, secondIm);
    }

    /** Adds a mass with this mean, whose transform is exp(-z mean) (mass + spread). */
    void add(double mass, double mean, double spreadRe, double spreadIm) {
        terms++;
        double a = re * mean;
        double b = im * mean;
        double reach = modulus * mean;
        double lostRe;
        double lostIm;
        if (reach < 0.5) {
            double p = 0;
            double q = 0;
            for (int k = reach < 1e-3 ? 7 : SERIES.length - 1; k >= 0; k--) {
                double next = (k < 2 ? 0 : SERIES[k]) - (p * a - q * b);
                q = -(p * b + q * a);
                p = next;
            }
            lostRe = a - p;
            lostIm = b - q;
            secondRe += mass * p;
            secondIm += mass * q;
        } else {
            Complex kept = decay(new Complex(a, b));
            lostRe = 1 - kept.getReal();
            lostIm = -kept.getImaginary();
            secondRe += mass * (a - lostRe);
            secondIm += mass * (b - lostIm);
        }
        double extraRe = (1 - lostRe) * spreadRe + lostIm * spreadIm;
        double extraIm = (1 - lostRe) * spreadIm - lostIm * spreadRe;
        firstRe += mass * lostRe - extraRe;
        firstIm += mass * lostIm - extraIm;
        secondRe += extraRe;
        secondIm += extraIm;
    }

    /** Adds a mass whose sizes are too large for anything to cancel. */
    void addFar(double mass, double moment, Complex transform) {
        terms++;
        firstRe += mass - transform.getReal();
        firstIm -= transform.getImaginary();
        secondRe += transform.getReal() - mass + re * moment;
        secondIm += transform.getImaginary() + im * moment;
    }
}
