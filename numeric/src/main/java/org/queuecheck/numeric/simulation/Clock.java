package org.queuecheck.numeric.simulation;

/** A time with its rounding error carried along, so that a tiny job's stay is not lost against a late hour. */
record Clock(double high, double low) {
    static final Clock ZERO = new Clock(0, 0);

    Clock plus(double duration) {
        double sum = high + duration;
        return new Clock(sum, low + (duration - (sum - high)));
    }

    double since(Clock earlier) {
        return (high - earlier.high) + (low - earlier.low);
    }
}
