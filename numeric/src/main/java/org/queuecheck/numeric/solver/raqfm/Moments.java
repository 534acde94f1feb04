package org.queuecheck.numeric.solver.raqfm;

/** The mean and the mean square of a discrimination. */
record Moments(double first, double second) {
    static final Moments ZERO = new Moments(0, 0);

    Moments plus(double weight, Moments other) {
        return new Moments(first + weight * other.first, second + weight * other.second);
    }
}
