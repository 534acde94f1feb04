package org.queuecheck.numeric.simulation;

/** Sums over a stretch of a run, from which a metric is a ratio. */
final class Totals {
    /** The denominator: jobs, probes, cycles or time. */
    double weight;

    double sum;
    double squares;
    double max;

    void add(double value) {
        weight++;
        sum += value;
        squares += value * value;
    }

    void add(Totals other) {
        weight += other.weight;
        sum += other.sum;
        squares += other.squares;
        max = Math.max(max, other.max);
    }
}
