package org.queuecheck.numeric.solver.raqfm;

/** The mean and the mean square of a discrimination. */
record TwoMoments(double first, double second) {
    static final TwoMoments ZERO = new TwoMoments(0, 0);

    TwoMoments plus(double weight, TwoMoments other) {
        return new TwoMoments(first + weight * other.first, second + weight * other.second);
    }
}
