package org.queuecheck.numeric.simulation.traffic;

/** Draws from one law and one stream. */
@FunctionalInterface
interface Variates {
    double next();

    /** The same draws as so many calls of {@link #next}. */
    default void fill(double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = next();
        }
    }
}
