package org.queuecheck.verify.replay;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.queuecheck.joblog.replay.BandTotals;
import org.queuecheck.model.Answer;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;

/**
 * A log's fate under one policy at one speed. Times are in the unit of the log's arrivals.
 *
 * @param speed the size that the server does in one unit of time
 * @param figures the metrics that were asked for, in that order
 * @param bands those that have jobs, in rising order of size; none if the policy cannot be run
 */
public record Outcome(Policy policy, double speed, double load, Map<Metric, Answer> figures, List<Band> bands) {
    /** The jobs with sizes from {@code least} to {@code largest}. */
    public record Band(double least, double largest, long jobs, double meanResponse, double meanSlowdown) {
        static Band of(BandTotals totals) {
            DoubleSummaryStatistics sizes = totals.sizes();
            return new Band(
                    sizes.getMin(), sizes.getMax(), sizes.getCount(), totals.meanResponse(), totals.meanSlowdown());
        }
    }

    /** The value of a metric that was asked for and has one. */
    public double value(Metric metric) {
        Answer answer = figures.get(metric);
        if (answer instanceof Answer.Sample sample) {
            return sample.value();
        }
        if (answer instanceof Answer.Bounded bounded) {
            return bounded.value();
        }
        throw new BadInputException(
                answer instanceof Answer.Unavailable none ? none.reason() : metric + " was not asked for");
    }
}
