package org.queuecheck.numeric.simulation.frequency;

/** Comparisons as 1 or 0, from the sign bit of a difference, for where a branch could not be predicted. */
public final class SignBits {
    private SignBits() {}

    public static int below(double a, double b) {
        return (int) (Double.doubleToRawLongBits(a - b) >>> 63);
    }

    public static int atLeast(double a, double b) {
        return 1 - below(a, b);
    }
}
