package org.queuecheck.analytic;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.derivation.Derivation;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.fairness.FairnessValues;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.analytic.response.ExponentialSizes;
import org.queuecheck.analytic.response.ResponseTimes;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.formula.Formula;

/** Evaluates the derived formulas for a queue at unit speed. */
final class DerivedValues {
    private static final int MOST_EVALUATIONS = 300_000;

    private DerivedValues() {}

    static Real fairness(Question question) {
        Queue queue = question.queue();
        // A load that is irrational is cut to far more digits than these metrics have.
        return load(queue, new Law(queue.sizes(), 40), 40)
                .toPoint()
                .map(load -> FairnessValues.of(question.metric(), queue.policy(), queue.sizes(), load))
                .orElse(Real.UNKNOWN);
    }

    /** Works with more digits where terms cancel. */
    static Real of(Question question, int correctDigits) {
        Budget budget = new Budget(MOST_EVALUATIONS);
        Real best = Real.UNKNOWN;
        for (int digits = (int) (2.5 * correctDigits) + 4; digits <= 800 && budget.left() > 0; digits *= 2) {
            Real value = evaluate(question, digits, budget);
            if (value.isInfinite()
                    || value.isExact()
                    || value.logRadius() < Math.max(value.logMagnitude() - correctDigits + 1, -330)) {
                return value;
            }
            best = value.logRadius() < best.logRadius() ? value : best;
            // Quadrature costs more with the precision, in both the number of nodes and the cost of each.
            budget.spend(30 * (MOST_EVALUATIONS - budget.left()));
        }
        return best;
    }

    private static Real load(Queue queue, Law law, int digits) {
        return queue.statedLoad()
                .map(load -> Real.of(load, digits))
                .orElseGet(
                        () -> Real.of(queue.statedRate().orElseThrow(), digits).times(law.moment(1)));
    }

    private static Real evaluate(Question question, int digits, Budget budget) {
        Queue queue = question.queue();
        Metric metric = question.metric();
        BigFraction x = question.x();
        Law law = new Law(queue.sizes(), digits);
        Evaluator evaluator = Evaluator.about(law, budget)
                .with("rho", load(queue, law, digits))
                .with("x", x == null ? Real.UNKNOWN : Real.of(x, digits))
                .with(metric.point().letter(), question.at() == null ? Real.UNKNOWN : Real.of(question.at(), digits));
        Optional<Derivation> closed = ExponentialSizes.derive(queue.policy(), metric, x != null);
        if (closed.isPresent()) {
            return evaluator.value(closed.orElseThrow().result());
        }
        if (ResponseTimes.isInfinite(queue.policy(), metric, x != null, order -> hasMoment(question, order))) {
            return Real.INFINITY;
        }
        Formula formula = formula(question, metric);
        if (metric.isRaqfm()
                || metric.argument() == Metric.Argument.MEAN_SIZE
                || metric == Metric.MEAN_BUSY_PERIOD
                || (question.jobClass() == null && !queue.policy().usesClasses())) {
            return evaluator.value(formula);
        }
        ClassAverage classes = new ClassAverage(question, evaluator, budget);
        if (metric != Metric.VAR_RESPONSE || question.jobClass() != null) {
            return classes.mean(formula);
        }
        // The variance within the classes, and that between their means.
        Formula mean = formula(question, Metric.MEAN_RESPONSE);
        Real overall = classes.mean(mean);
        return new ClassAverage(question, evaluator.with("overall", overall), budget)
                .mean(Formula.parse("within + (own - overall)^2").with(Map.of("within", formula, "own", mean)));
    }

    private static Formula formula(Question question, Metric metric) {
        return ResponseTimes.atEveryPoint(
                metric,
                Definitions.expand(ResponseTimes.derive(question.queue().policy(), metric, question.x() != null)
                        .orElseThrow()
                        .result()));
    }

    /** Whether a moment is finite in the classes whose whole sizes bear on the question. */
    private static boolean hasMoment(Question question, int order) {
        Queue queue = question.queue();
        if (question.metric() != Metric.VAR_RESPONSE
                || formula(question, Metric.VAR_RESPONSE).uses("m2")) {
            return queue.sizes().hasMoment(order);
        }
        // Under preemption a job meets only the classes above it, or only a part of each job that its own size bounds.
        double[] weights = question.classWeights().orElseThrow();
        return IntStream.range(0, weights.length)
                .filter(own -> weights[own] > 0)
                .flatMap(own -> IntStream.rangeClosed(queue.policy().usesClasses() ? 0 : own, own))
                .allMatch(k -> queue.classSizes().get(k).hasMoment(order));
    }
}
