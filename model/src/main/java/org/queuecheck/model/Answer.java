package org.queuecheck.model;

import org.jspecify.annotations.Nullable;

/** What a method says to a question. No value is NaN. */
public sealed interface Answer {

    /** The true value lies within {@code error} of {@code value}. An infinite value has no error. */
    record Bounded(double value, double error) implements Answer {
        public static final Bounded INFINITE = new Bounded(Double.POSITIVE_INFINITY, 0);

        public Bounded {
            if (Double.isNaN(value) || !Double.isFinite(error) || error < 0) {
                throw new IllegalArgumentException("not a bounded value: " + value + " +- " + error);
            }
        }
    }

    /**
     * A simulated value with the half-width of its confidence interval.
     *
     * @param caution why the interval may be too narrow, if there is a reason to think so
     */
    record Estimate(
            double value,
            double halfWidth,
            double confidence,
            long jobs,
            @Nullable String caution) implements Answer {}

    /** The average of a simulated run, for which no honest interval exists. */
    record Sample(double value, long jobs, String reason) implements Answer {}

    /** The method does not apply. */
    record Unavailable(String reason) implements Answer {
        public static final Unavailable NO_CLASS_OF_THAT_SIZE = new Unavailable(
                "no class has jobs of this size, so their priority is not defined; see the rows for each class");
    }
}
