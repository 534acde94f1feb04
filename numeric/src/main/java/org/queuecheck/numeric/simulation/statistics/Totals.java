package org.queuecheck.numeric.simulation.statistics;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Sums over a stretch of a run, from which a metric is a ratio. */
public final class Totals {
    /** The denominator: jobs, probes, cycles or time. */
    public double weight;

    public double sum;
    public double squares;
    public double max;

    /** The values themselves, for a quantile. */
    public @Nullable Sketch sketch;

    Sketch sketch() {
        return requireNonNull(sketch);
    }

    public void add(double value) {
        weight++;
        sum += value;
        squares += value * value;
    }

    void add(Totals other) {
        weight += other.weight;
        sum += other.sum;
        squares += other.squares;
        max = Math.max(max, other.max);
        if (sketch != null) {
            sketch.add(other.sketch());
        }
    }
}
