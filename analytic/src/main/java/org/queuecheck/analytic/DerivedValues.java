package org.queuecheck.analytic;

import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.fairness.FairnessValues;
import org.queuecheck.analytic.law.Law;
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
        BigFraction x = question.x();
        if (ResponseTimes.isInfinite(queue.policy(), question.metric(), x != null, queue.sizes())) {
            return Real.INFINITY;
        }
        Formula formula = Definitions.expand(ResponseTimes.derive(queue.policy(), question.metric(), x != null)
                .orElseThrow()
                .result());
        Law law = new Law(queue.sizes(), digits);
        Real rho = load(queue, law, digits);
        Evaluator evaluator =
                Evaluator.about(law, budget).with("rho", rho).with("x", x == null ? Real.UNKNOWN : Real.of(x, digits));
        Metric metric = question.metric();
        if (metric.isRaqfm()
                || metric.argument() == Metric.Argument.MEAN_SIZE
                || metric == Metric.MEAN_BUSY_PERIOD
                || (question.jobClass() == null && !queue.policy().usesClasses())) {
            return evaluator.value(formula);
        }
        double[] weights = question.classWeights().orElseThrow();
        Real sum = Real.ZERO;
        Real loadThrough = Real.ZERO;
        Real squaresThrough = Real.ZERO;
        for (int k = 0; k < weights.length; k++) {
            Law own = new Law(queue.classSizes().get(k), digits);
            Real share = Real.of(queue.classShares().get(k), digits);
            Real loadHigher = loadThrough;
            loadThrough = loadThrough.plus(rho.times(share).times(own.moment(1)).over(law.moment(1)));
            squaresThrough = squaresThrough.plus(share.times(own.moment(2)));
            if (weights[k] > 0) {
                Real weight = weights[k] == 1 && (question.jobClass() != null || weights.length == 1)
                        ? Real.ONE
                        : x == null ? share : Real.within(weights[k], 1e-12 * weights[k], digits);
                sum = sum.plus(weight.times(evaluator
                        .forJobsOf(own)
                        .with("rho_higher", loadHigher)
                        .with("rho_through", loadThrough)
                        .with("m2_through", squaresThrough)
                        .value(formula)));
            }
        }
        return sum;
    }
}
