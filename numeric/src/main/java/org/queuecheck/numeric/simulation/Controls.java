package org.queuecheck.numeric.simulation;

import org.queuecheck.model.Queue;

/**
 * Sums of the run's own inputs whose means are known to be 0. With e the surprise in a job's size less the gap after
 * it, they add up the surprises in the size and in the gap, e^2 less its mean, and e times the work that the job finds,
 * which is settled before e is drawn. No queueing formula enters.
 */
final class Controls {
    static final int COUNT = 4;

    private final double meanSize;
    private final double meanGap;
    private final double variance;
    private double work;
    private double sizes;
    private double gaps;
    private double squares;
    private double weighted;

    Controls(Queue queue) {
        meanSize = queue.sizes().mean();
        meanGap = 1 / queue.arrivalRate();
        variance = queue.sizes().moment(2)
                - meanSize * meanSize
                + meanGap
                        * meanGap
                        * queue.arrivals()
                                .map(law -> law.moment(2) / (law.mean() * law.mean()) - 1)
                                .orElse(1.0);
    }

    /** A fresh set for the same queue. */
    Controls(Controls other) {
        meanSize = other.meanSize;
        meanGap = other.meanGap;
        variance = other.variance;
    }

    /** The work that the next job finds at one server, by Lindley's recursion. */
    double work() {
        return work;
    }

    /** Takes in the jobs of a block up to {@code until}, and then up to {@code end} while work is left. Returns how many. */
    int add(Traffic.Block block, int until, int end) {
        double left = work;
        double ofSizes = 0;
        double ofGaps = 0;
        double ofSquares = 0;
        double ofWeighted = 0;
        // x + |x| is 2 max(x, 0). Each step waits for the one before, so the halving is kept out of that chain.
        double doubled = left;
        double scale = 1;
        double unit = 1;
        int i = 0;
        for (; i < end && (i < until || left > 0); i++) {
            double size = block.sizes[i] - meanSize;
            double gap = block.gaps[i] - meanGap;
            double surprise = size - gap;
            ofSizes += size;
            ofGaps += gap;
            ofSquares += surprise * surprise;
            ofWeighted += left * surprise;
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
    void restart() {
        work = 0;
    }

    /** The sums since they were last taken. */
    double[] take() {
        double[] sums = {sizes, gaps, squares, weighted};
        sizes = 0;
        gaps = 0;
        squares = 0;
        weighted = 0;
        return sums;
    }
}
