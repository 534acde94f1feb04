package org.queuecheck.numeric.simulation.statistics;

import org.queuecheck.model.Queue;
import org.queuecheck.numeric.simulation.traffic.Traffic;

/**
 * Sums of the run's own inputs whose means are known to be 0. Let s and g be a job's size and the gap after it, each
 * less its mean, and e = s - g. The sums are of s, g, e^2 - Var[e], and e times the work that the job finds, which is
 * independent of e. No queueing formula enters.
 */
public final class ControlVariates {
    static final int COUNT = 4;

    private final double meanSize;
    private final double meanGap;
    private final double variance;
    private double work;
    private double sizes;
    private double gaps;
    private double squares;
    private double weighted;

    public ControlVariates(Queue queue) {
        meanSize = queue.sizes().mean();
        meanGap = 1 / queue.arrivalRate();
        double gapScv = queue.arrivals()
                .map(law -> law.moment(2) / (law.mean() * law.mean()) - 1)
                .orElse(1.0);
        variance = queue.sizes().moment(2) - meanSize * meanSize + meanGap * meanGap * gapScv;
    }

    /** A fresh set for the same queue. */
    public ControlVariates(ControlVariates other) {
        meanSize = other.meanSize;
        meanGap = other.meanGap;
        variance = other.variance;
    }

    /** The work that the next job finds at one server, by Lindley's recursion. */
    public double work() {
        return work;
    }

    /** Takes in the jobs of a block up to {@code until}, and then up to {@code end} while work is left. Returns how many. */
    public int add(Traffic.Block block, int until, int end) {
        double left = work;
        double ofSizes = 0;
        double ofGaps = 0;
        double ofSquares = 0;
        double ofWeighted = 0;
        // Lindley's max(x, 0) is (x + |x|) / 2, with no branch. Each step waits for the one before, so the halving is
        // kept out of that chain: doubled is the work times 2^i.
        double doubled = left;
        double scale = 1;
        double unit = 1;
        int i = 0;
        for (; i < end && (i < until || left > 0); i++) {
            double size = block.sizes[i] - meanSize;
            double gap = block.gaps[i] - meanGap;
            double excess = size - gap;
            ofSizes += size;
            ofGaps += gap;
            ofSquares += excess * excess;
            ofWeighted += left * excess;
            block.found[i] = left;
            double next = doubled + scale * (block.sizes[i] - block.gaps[i]);
            doubled = next + Math.abs(next);
            scale *= 2;
            unit /= 2;
            left = doubled * unit;
        }
        work = left;
        sizes += ofSizes;
        gaps += ofGaps;
        squares += ofSquares - i * variance;
        weighted += ofWeighted;
        return i;
    }

    /** Starts from no work. Some is left by rounding, or if a first job was not of the size that was drawn. */
    public void restart() {
        work = 0;
    }

    /** The sums since they were last taken. */
    public double[] take() {
        double[] sums = {sizes, gaps, squares, weighted};
        sizes = 0;
        gaps = 0;
        squares = 0;
        weighted = 0;
        return sums;
    }
}
