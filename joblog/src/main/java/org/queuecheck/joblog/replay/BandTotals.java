package org.queuecheck.joblog.replay;

import java.util.DoubleSummaryStatistics;

/** The totals over the jobs of one band of sizes. */
public final class BandTotals {
    final DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
    double responses;
    double slowdowns;

    BandTotals() {}

    public DoubleSummaryStatistics sizes() {
        return sizes;
    }

    public double meanResponse() {
        return responses / (double) sizes.getCount();
    }

    public double meanSlowdown() {
        return slowdowns / (double) sizes.getCount();
    }
}
