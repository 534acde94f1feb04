package org.queuecheck.numeric.solver.distribution;

import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.size.Exponents;

/**
 * Sums of 1 - exp(-zx), the first remainder of the exponential's series, and of exp(-zx) - 1 + zx, the second. A far
 * tail lies in the last digits of a transform, so neither is ever found by a subtraction that cancels.
 */
final class Remainders {
    /** 1 / k! */
    private static final double[] SERIES = new double[16];

    private static final int TURNS = 128;

    /** 2 pi / TURNS in two parts. The first has 24 bits, so that its product with a count of steps is exact. */
    private static final double STEP_HIGH = (float) (2 * Math.PI / TURNS);

    private static final double STEP_LOW = (2 * Math.PI / TURNS - STEP_HIGH) + 2 * StrictMath.sin(Math.PI) / TURNS;

    private static final double[] SINES = IntStream.range(0, TURNS)
            .mapToDouble(i -> StrictMath.sin(i * STEP_HIGH) * StrictMath.cos(i * STEP_LOW)
                    + StrictMath.cos(i * STEP_HIGH) * StrictMath.sin(i * STEP_LOW))
            .toArray();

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
        double angle = w.getImaginary();
        if (!(Math.abs(angle) < 1e6)) {
            return new Complex(size * FastMath.cos(angle), -size * FastMath.sin(angle));
        }
        // A turn from the table and a short series are several times quicker than the library's sine and cosine.
        double steps = Math.rint(angle * (TURNS / (2 * Math.PI)));
        double r = (angle - steps * STEP_HIGH) - steps * STEP_LOW;
        double square = r * r;
        double cos = 1 - square * (1.0 / 2 - square * (1.0 / 24 - square * (1.0 / 720)));
        double sin = r - r * square * (1.0 / 6 - square * (1.0 / 120 - square * (1.0 / 5040)));
        double nearSin = SINES[(int) steps & (TURNS - 1)];
        double nearCos = SINES[((int) steps + TURNS / 4) & (TURNS - 1)];
        return new Complex(size * (nearCos * cos - nearSin * sin), -size * (nearSin * cos + nearCos * sin));
    }

    /** At most 1.5 times the modulus, and much quicker. */
    static double norm(Complex z) {
        return Math.abs(z.getReal()) + Math.abs(z.getImaginary());
    }

    /** The terms of a power series at a + ib from the square on, up to an even count. Odd and even ones go side by side. */
    static Complex series(double[] coefficients, int count, double a, double b) {
        double squareRe = (a - b) * (a + b);
        double squareIm = 2 * a * b;
        double evenRe = 0;
        double evenIm = 0;
        double oddRe = 0;
        double oddIm = 0;
        for (int k = count - 2; k >= 2; k -= 2) {
            double even = evenRe + coefficients[k];
            double odd = oddRe + coefficients[k + 1];
            evenRe = even * squareRe - evenIm * squareIm;
            evenIm = even * squareIm + evenIm * squareRe;
            oddRe = odd * squareRe - oddIm * squareIm;
            oddIm = odd * squareIm + oddIm * squareRe;
        }
        return new Complex(evenRe + (oddRe * a - oddIm * b), evenIm + (oddRe * b + oddIm * a));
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
            Complex second = series(SERIES, reach < 1e-3 ? 8 : SERIES.length, -a, -b);
            double p = second.getReal();
            double q = second.getImaginary();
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
