package org.queuecheck.numeric.simulation.statistics;

import java.util.List;

/** What a batch of jobs adds up to: the totals of each tally, and the sums of the control variates. */
public final class BatchTotals {
    public final long jobs;
    public final List<Totals> totals;
    final double[] controls;

    public BatchTotals(long jobs, List<Totals> totals, double[] controls) {
        this.jobs = jobs;
        this.totals = totals;
        this.controls = controls;
    }
}
