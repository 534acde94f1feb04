package org.queuecheck.verify.check;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.verify.claim.Statement;

/** Decides one comparison from the values of its sides and their error bounds. */
final class Comparisons {
    /** Sides that overlap are equal only if their bounds are within this share of them. */
    static final double EXACT_RESOLUTION = 1e-7;

    /** Against an exact 0 there is nothing to take a share of. */
    private static final double LOG_NEGLIGIBLE = -25;

    private Comparisons() {}

    /** {@code equalSides} is asked only when a strict inequality is tied. */
    static Reading read(
            Statement.Comparison comparison,
            Evaluator evaluator,
            BigFraction tolerance,
            Runs runs,
            BooleanSupplier equalSides) {
        int estimates = runs.estimates();
        ScaledValue leftTerms = ScaledValue.of(comparison.left(), evaluator);
        ScaledValue rightTerms = ScaledValue.of(comparison.right(), evaluator);
        Real left = leftTerms.value();
        Real right = rightTerms.value();
        if (left.isUnknown() || right.isUnknown()) {
            return Reading.without(Reading.Status.UNSURE, "a side could not be evaluated to any accuracy");
        }
        List<Real> sides = List.of(left, right);
        if (left.isInfinite() && right.isInfinite() && left.sign() == right.sign()) {
            return new Reading(
                    comparison.isStrict() ? Reading.Status.FALSE : Reading.Status.VACUOUS,
                    Double.POSITIVE_INFINITY,
                    0,
                    comparison.text(),
                    sides);
        }
        Real difference = left.minus(right);
        Real slack = comparison.direction() == 0
                ? difference.abs().negate()
                : difference.times(Real.of(comparison.direction()));
        if (slack.isInfinite()) {
            return new Reading(
                    slack.sign() > 0 ? Reading.Status.TRUE : Reading.Status.FALSE,
                    slack.sign(),
                    0,
                    comparison.text(),
                    sides);
        }
        slack = slack.plus(evaluator.of(tolerance).times(left.abs().max(right.abs())));
        boolean againstZero = left.isZero() || right.isZero() || (left.sign() == 0 && right.sign() == 0);
        double logLarger = Math.max(left.logMagnitude(), right.logMagnitude());
        double logTerms = Math.max(leftTerms.logLargest(), rightTerms.logLargest());
        double logScale = againstZero && Double.isFinite(logTerms) ? logTerms : logLarger;
        double logUnit = againstZero && !leftTerms.cancels() && !rightTerms.cancels()
                ? Math.max(logScale, logUnitOf(left.isZero() ? comparison.right() : comparison.left(), evaluator))
                : logScale;
        double margin = slack.sign() == 0 ? 0 : slack.sign() * Math.pow(10, slack.logMagnitude() - logUnit);
        double marginIfMet = comparison.direction() == 0 && tolerance.signum() == 0 ? Double.POSITIVE_INFINITY : margin;
        if (slack.sign() != 0) {
            return new Reading(
                    slack.sign() > 0 ? Reading.Status.TRUE : Reading.Status.FALSE,
                    slack.sign() > 0 ? marginIfMet : margin,
                    0,
                    comparison.text(),
                    sides);
        }
        // Two calls that come to the same question are given the very same ball.
        if (comparison.isStrict()
                && (slack.isZero() || (tolerance.signum() == 0 && (left == right || equalSides.getAsBoolean())))) {
            return new Reading(Reading.Status.FALSE, 0, 0, comparison.text(), sides);
        }
        boolean simulated = runs.estimates() > estimates && !slack.isZero();
        double width = slack.isZero() ? 0 : Math.pow(10, slack.logRadius() - (simulated ? logUnit : logScale));
        Reading tied = comparison.isStrict()
                ? new Reading(Reading.Status.TIED, 0, 0, comparison.text(), sides)
                : new Reading(
                        Reading.Status.TRUE, marginIfMet, Math.min(width, EXACT_RESOLUTION), comparison.text(), sides);
        if (simulated) {
            return runs.overlap(
                    comparison,
                    slack.toDouble() / Math.pow(10, logUnit),
                    width,
                    comparison.direction() == 0 ? tolerance.doubleValue() : Double.POSITIVE_INFINITY,
                    tied);
        }
        return comparison.isStrict()
                        || width <= EXACT_RESOLUTION
                        || ((left.isZero() || right.isZero())
                                && evaluator.digits() > Route.FIRST.digits()
                                && slack.logRadius() < LOG_NEGLIGIBLE)
                ? tied
                : Reading.without(Reading.Status.UNSURE, "the error bounds are too wide to tell");
    }

    /** Against 0, a single term would always have a margin of 1. Some kinds of term have a natural unit instead. */
    private static double logUnitOf(Formula term, Evaluator evaluator) {
        try {
            double unit = term.calls(Builtin.DIFF)
                    ? evaluator.value(term.operand(0).over(term.operand(1))).logMagnitude()
                    : MetricValues.isDifference(term)
                            ? evaluator.value(term.operand(0)).logMagnitude()
                            : term.calls(Builtin.LOG) ? 0 : Double.NaN;
            return Double.isFinite(unit) ? unit : Double.NEGATIVE_INFINITY;
        } catch (Undefined e) {
            return Double.NEGATIVE_INFINITY;
        }
    }
}
