package org.queuecheck.numeric.simulation;

/** Sums over whole busy cycles, from which a metric is a ratio. */
final class Totals {
    /** The denominator: jobs, probes, cycles or time. */
    double weight;

    double sum;
    double squares;
    long jobs;

    void add(double value) {
        weight++;
        sum += value;
        squares += value * value;
    }

    void add(Totals other) {
        weight += other.weight;
        sum += other.sum;
        squares += other.squares;
        jobs += other.jobs;
    }
}
