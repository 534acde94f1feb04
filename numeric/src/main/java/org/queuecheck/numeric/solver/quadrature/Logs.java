package org.queuecheck.numeric.solver.quadrature;

import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.size.Exponents;
import org.queuecheck.model.text.Rationals;

/** Arithmetic on logarithms, for sizes beyond the range of a double. */
final class Logs {
    /** A term whose logarithm is this far below another's does not change their sum. */
    static final double INDISCERNIBLE = 40;

    private Logs() {}

    static double of(BigFraction value) {
        return FastMath.log(Rationals.toDouble(value));
    }

    /** log(exp(a) + exp(b)). */
    static double sum(double a, double b) {
        double larger = Math.max(a, b);
        double distance = Math.abs(a - b);
        return distance < INDISCERNIBLE ? larger + Exponents.logOfOnePlusSmaller(distance) : larger;
    }

    /** log(exp(a) - exp(b)), or minus infinity if that difference is not positive. */
    static double difference(double a, double b) {
        return a > b ? a + FastMath.log(-FastMath.expm1(b - a)) : Double.NEGATIVE_INFINITY;
    }
}
