package org.queuecheck.numeric.simulation.statistics;

/** Sums over a stretch of a run, from which a metric is a ratio. */
public final class Totals {
    /** The denominator: jobs, probes, cycles or time. */
    public double weight;

    public double sum;
    public double squares;
    public double max;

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
    }
}
