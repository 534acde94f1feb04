package org.queuecheck.numeric.solver.distribution;

/** A size as a distance from the place where a density starts, since a singular one has mass within rounding of it. */
record Size(double origin, double offset) {
    static final Size GREATEST = of(Double.MAX_VALUE);

    static Size of(double value) {
        return new Size(0, value);
    }

    double value() {
        return offset > 0 ? Math.max(origin + offset, Math.nextUp(origin)) : origin;
    }

    double past(double start) {
        return start == origin ? offset : value() - start;
    }
}
