package org.queuecheck.numeric.solver.raqfm;

import static java.util.Objects.requireNonNull;

import org.hipparchus.util.FastMath;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.text.Rationals;

/** What a job of exponential size, or one that waits for it, gains in its service, which starts with the two alone. */
public final class LongJob {
    private static final double MOST_TERMS = 1e8;

    /** The logarithm of the probability that is left out. */
    private static final double DEPTH = -60;

    private LongJob() {}

    public static Answer answer(Question question) {
        double mean = Rationals.toDouble(requireNonNull(question.x()));
        double arrivals = question.queue().arrivalRate() * mean;
        double terms = 3 + DEPTH / -FastMath.log1p(1 / arrivals);
        if (!(terms <= MOST_TERMS)) {
            return new Answer.Unavailable("too many jobs arrive in that service for the recursion");
        }
        double step = mean / (1 + arrivals);
        double arrivalFirst = arrivals / (1 + arrivals);
        double warranted = 0;
        for (long present = 2 + (long) terms; present >= 2; present--) {
            warranted = step / (double) present + arrivalFirst * warranted;
        }
        double value = question.metric() == Metric.LONG_JOB_OWN ? mean - warranted : -warranted;
        return new Answer.Bounded(value, Math.abs(value) * Math.ulp(1.0) * (40 + 4 * arrivals));
    }
}
