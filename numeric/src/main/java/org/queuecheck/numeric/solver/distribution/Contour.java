package org.queuecheck.numeric.solver.distribution;

import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The vertical line on which a transform is sampled, for times up to {@code anchor}.
 *
 * @param shift a rate at which the tail is known to fall, or 0. Moving the line left by it keeps small tails accurate
 */
record Contour(double anchor, double shift) {
    /** Values of s are taken so many at a time, and share their quadrature over sizes. */
    static final int BLOCK = 64;

    /** The samples give the tail at t, plus damped copies of it at t + period and so on. */
    double period() {
        return 6 * anchor;
    }

    /** What happens after this time is too far from the anchor to matter. */
    double horizon() {
        return 2 * anchor;
    }

    /** Rounding grows by exp(4.2), and the first copy is damped by exp(-25); by exp(-30) beside Chernoff's bound. */
    double abscissa() {
        return Math.min(4.2 / anchor, 5 / anchor - shift);
    }

    double spacing() {
        return 2 * Math.PI / period();
    }

    Complex[] block(int first) {
        return IntStream.range(first, first + BLOCK)
                .mapToObj(k -> new Complex(abscissa(), spacing() * (k + 0.5)))
                .toArray(Complex[]::new);
    }
}
