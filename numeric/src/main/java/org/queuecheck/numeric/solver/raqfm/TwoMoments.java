package org.queuecheck.numeric.solver.raqfm;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.method.Coverage;
import org.queuecheck.model.method.Feature;

/** The mean and the mean square of a discrimination. */
record TwoMoments(double first, double second) {
    static final TwoMoments ZERO = new TwoMoments(0, 0);

    private static final Map<Metric, ToDoubleFunction<TwoMoments>> BY_METRIC =
            Map.of(Metric.RAQFM_MEAN, TwoMoments::first, Metric.RAQFM_UNFAIRNESS, TwoMoments::second);

    /** The two metrics, of all jobs or of one class, under no policy as yet. */
    static final Coverage COVERAGE =
            Coverage.of(BY_METRIC.keySet()).allowing(Feature.SEVERAL_CLASSES, Feature.FOR_ONE_CLASS);

    TwoMoments plus(double weight, TwoMoments other) {
        return new TwoMoments(first + weight * other.first, second + weight * other.second);
    }

    /** The moment that the question asks for. */
    Answer answer(Question question, TwoMoments errors) {
        ToDoubleFunction<TwoMoments> moment = requireNonNull(BY_METRIC.get(question.metric()));
        double value = moment.applyAsDouble(this);
        return Double.isInfinite(value)
                ? Answer.Bounded.INFINITE
                : new Answer.Bounded(value, moment.applyAsDouble(errors));
    }
}
