package org.queuecheck.numeric.solver.raqfm;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy.Kind;
import org.queuecheck.model.Question;
import org.queuecheck.model.method.Coverage;
import org.queuecheck.model.method.Feature;
import org.queuecheck.model.method.Technique;
import org.queuecheck.model.text.Rationals;

/** The mean discrimination gained during one exponential service that starts with one job waiting, by either job. */
public final class LongJob {
    private static final double MOST_TERMS = 1e8;

    /** The logarithm of the probability that is left out. */
    private static final double DEPTH = -60;

    public static final List<Technique<Function<Question, Answer>>> TECHNIQUES =
            List.of(technique(Metric.LONG_JOB_OWN, 1), technique(Metric.LONG_JOB_OTHER, 0));

    private LongJob() {}

    /** For a job that is granted this share of the service. */
    private static Technique<Function<Question, Answer>> technique(Metric metric, int granted) {
        return new Technique<>(
                "a recursion on the number present",
                Coverage.of(metric)
                        .under(Kind.FCFS, Kind.LCFS, Kind.ROS, Kind.SJF, Kind.LJF, Kind.PRIORITY, Kind.MFD)
                        .allowing(Feature.SEVERAL_CLASSES),
                question -> answer(question, granted));
    }

    private static Answer answer(Question question, int granted) {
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
        double value = granted * mean - warranted;
        return new Answer.Bounded(value, Math.abs(value) * Math.ulp(1.0) * (40 + 4 * arrivals));
    }
}
