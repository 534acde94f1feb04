package org.queuecheck.verify.check;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.real.Real;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.verify.claim.Statement;

/** Decides one comparison from the values of its sides and their error bounds. */
final class Comparisons {
    /** Sides that overlap are equal only if their bounds are within this share of them. */
    static final double EXACT_RESOLUTION = 1e-7;

    static final double SIMULATED_RESOLUTION = 0.25;

    /** Against an exact 0 there is nothing to take a share of. */
    private static final double LOG_NEGLIGIBLE = -25;

    private Comparisons() {}

    /** {@code equalSides} is asked only when a strict inequality is tied. */
    static Reading read(
            Statement.Comparison comparison,
            Evaluator evaluator,
            BigFraction tolerance,
            DoubleSupplier resolutionOfSides,
            BooleanSupplier equalSides) {
        List<Real> leftTerms = terms(comparison.left(), evaluator).toList();
        List<Real> rightTerms = terms(comparison.right(), evaluator).toList();
        Real left = leftTerms.stream().reduce(Real::plus).orElseThrow();
        Real right = rightTerms.stream().reduce(Real::plus).orElseThrow();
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
        double logScale = left.isZero() || right.isZero() || (left.sign() == 0 && right.sign() == 0)
                ? Stream.concat(leftTerms.stream(), rightTerms.stream())
                        .mapToDouble(Real::logMagnitude)
                        .max()
                        .orElseThrow()
                : Math.max(left.logMagnitude(), right.logMagnitude());
        double margin = slack.sign() == 0 ? 0 : slack.sign() * Math.pow(10, slack.logMagnitude() - logScale);
        double marginIfMet = comparison.direction() == 0 && tolerance.signum() == 0 ? Double.POSITIVE_INFINITY : margin;
        if (slack.sign() != 0) {
            return new Reading(
                    slack.sign() > 0 ? Reading.Status.TRUE : Reading.Status.FALSE,
                    slack.sign() > 0 ? marginIfMet : margin,
                    0,
                    comparison.text(),
                    sides);
        }
        if (comparison.isStrict()) {
            // Two calls that come to the same question are given the very same ball.
            boolean equal = slack.isZero() || (tolerance.signum() == 0 && (left == right || equalSides.getAsBoolean()));
            return new Reading(equal ? Reading.Status.FALSE : Reading.Status.TIED, 0, 0, comparison.text(), sides);
        }
        double resolution = resolutionOfSides.getAsDouble();
        double width = slack.isZero() ? 0 : Math.pow(10, slack.logRadius() - logScale);
        if (width <= resolution
                || ((left.isZero() || right.isZero())
                        && evaluator.digits() > Route.FIRST.digits()
                        && slack.logRadius() < LOG_NEGLIGIBLE)) {
            return new Reading(Reading.Status.TRUE, marginIfMet, Math.min(width, resolution), comparison.text(), sides);
        }
        return Reading.without(Reading.Status.UNSURE, "the error bounds are too wide to tell");
    }

    /** The terms of a sum, or of a multiple of one. Where a side is 0, they give the scale that its error is judged against. */
    private static Stream<Real> terms(Formula side, Evaluator evaluator) {
        if (side.is(Operator.PLUS) || side.is(Operator.MINUS)) {
            return Stream.concat(
                    terms(side.operand(0), evaluator),
                    terms(side.operand(1), evaluator).map(term -> side.is(Operator.MINUS) ? term.negate() : term));
        }
        if (side.is(Operator.TIMES) || side.is(Operator.DIVIDE)) {
            int factor = side.is(Operator.TIMES) && side.operand(0) instanceof Formula.Constant ? 0 : 1;
            if (side.operand(factor) instanceof Formula.Constant constant
                    && constant.value().signum() != 0) {
                Real by = evaluator.value(constant);
                return terms(side.operand(1 - factor), evaluator)
                        .map(term -> side.is(Operator.TIMES) ? term.times(by) : term.over(by));
            }
        }
        return Stream.of(evaluator.value(side));
    }
}
