package org.queuecheck.numeric.simulation;

/** Comparisons as 1 or 0, from the sign bit of a difference, for where a branch could not be predicted. */
final class SignBits {
    private SignBits() {}

    static int below(double a, double b) {
        return (int) (Double.doubleToRawLongBits(a - b) >>> 63);
    }

    static int atLeast(double a, double b) {
        return 1 - below(a, b);
    }
}
