package org.queuecheck.model.size;

import java.util.stream.IntStream;

/**
 * The exponential and the logarithm for inner loops, to about two units in the last place. Those of {@link Math} may
 * differ between machines, and those of Hipparchus take about twice as long.
 */
public final class Exponents {
    private static final int STEP_BITS = 7;
    private static final int STEPS = 1 << STEP_BITS;
    private static final int FRACTION_BITS = 52;

    /** log 2 in two parts. The first has 32 bits, so that its product with a count of steps is exact. */
    private static final double LOG_TWO_HIGH = 0x1.62e42feep-1;

    private static final double LOG_TWO_LOW = 0x1.a39ef35793c76p-33;

    /** Adding this rounds to a whole number, which is then in the lowest bits. */
    private static final double ROUNDER = 0x1.8p52;

    /** Within this of 0, the exponential is a normal double. */
    private static final double ORDINARY = 700;

    private static final double UNDERFLOW = -746;

    /** 2^(i / STEPS). */
    private static final double[] POWERS = IntStream.range(0, STEPS)
            .mapToDouble(i -> StrictMath.pow(2, (double) i / STEPS))
            .toArray();

    private static final int STEPS_BELOW_ONE = STEPS / 4;

    /** log(1 + i / STEPS), from i = -STEPS_BELOW_ONE to STEPS. */
    private static final double[] LOGS = IntStream.rangeClosed(-STEPS_BELOW_ONE, STEPS)
            .mapToDouble(i -> StrictMath.log1p((double) i / STEPS))
            .toArray();

    private Exponents() {}

    /** With x = n log(2) / STEPS + r, this is a power of two from the table times a short series in r. */
    public static double exp(double x) {
        if (!(Math.abs(x) < ORDINARY)) {
            return x < UNDERFLOW ? 0 : StrictMath.exp(x);
        }
        double shifted = x * (STEPS / (LOG_TWO_HIGH + LOG_TWO_LOW)) + ROUNDER;
        int n = (int) Double.doubleToRawLongBits(shifted);
        double steps = shifted - ROUNDER;
        double r = (x - steps * (LOG_TWO_HIGH / STEPS)) - steps * (LOG_TWO_LOW / STEPS);
        double square = r * r;
        double growth = r + square * ((1.0 / 2 + r * (1.0 / 6)) + square * (1.0 / 24 + r * (1.0 / 120)));
        double power = POWERS[n & (STEPS - 1)];
        return (power + power * growth)
                * Double.longBitsToDouble((long) ((n >> STEP_BITS) + Double.MAX_EXPONENT) << FRACTION_BITS);
    }

    public static double log(double x) {
        if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
            return StrictMath.log(x);
        }
        long bits = Double.doubleToRawLongBits(x);
        long twos = (bits - Double.doubleToRawLongBits(0.75)) >> FRACTION_BITS;
        double rest = Double.longBitsToDouble(bits - (twos << FRACTION_BITS));
        return (double) twos * LOG_TWO_HIGH + (log1p(rest - 1) + (double) twos * LOG_TWO_LOW);
    }

    /** log(1 + exp(-|x|)). */
    public static double logOfOnePlusSmaller(double x) {
        return Double.isNaN(x) ? x : log1p(exp(-Math.abs(x)));
    }

    /** For y from -1/4 to 1. With c the nearest entry of the table, log((1 + y) / (1 + c)) is 2 artanh(s). */
    private static double log1p(double y) {
        double shifted = y * STEPS + ROUNDER;
        double c = (shifted - ROUNDER) / STEPS;
        double twice = (y - c) / (1 + (c + y) / 2);
        double square = twice * twice;
        return LOGS[(int) Double.doubleToRawLongBits(shifted) + STEPS_BELOW_ONE]
                + (twice + twice * square * (1.0 / 12 + square * (1.0 / 80 + square * (1.0 / 448))));
    }
}
