package org.queuecheck.verify.check;

import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/**
 * A side's value, with the size of its largest term once it is multiplied out. Against 0 that is the scale of margins
 * and errors, so that {@code x * (a - b) <= 0} is judged as {@code a <= b} is.
 *
 * @param cancels whether there are several terms
 */
record ScaledValue(Real value, double logLargest, boolean cancels) {
    static ScaledValue of(Formula side, Evaluator evaluator) {
        if (side instanceof Formula.Operation && !side.is(Operator.POWER)) {
            ScaledValue left = of(side.operand(0), evaluator);
            if (side.is(Operator.NEGATE)) {
                return new ScaledValue(left.value.negate(), left.logLargest, left.cancels);
            }
            ScaledValue right = of(side.operand(1), evaluator);
            Real a = left.value;
            Real b = right.value;
            if (side.is(Operator.TIMES)) {
                // One factor at a time, or a small one such as 1 - rho would loosen the other.
                double largest = Math.max(left.logLargest + b.logMagnitude(), a.logMagnitude() + right.logLargest);
                return new ScaledValue(a.times(b), largest, left.cancels || right.cancels);
            }
            if (side.is(Operator.DIVIDE)) {
                return new ScaledValue(a.over(b), left.logLargest - b.logMagnitude(), left.cancels);
            }
            Real sum = side.is(Operator.PLUS) ? a.plus(b) : a.minus(b);
            return new ScaledValue(sum, Math.max(left.logLargest, right.logLargest), true);
        }
        if (side.calls(Builtin.MIN) || side.calls(Builtin.MAX)) {
            return side.operands().stream()
                    .map(part -> of(part, evaluator))
                    .reduce((a, b) -> choose(a, b, side.calls(Builtin.MAX)))
                    .orElseThrow();
        }
        Real value = evaluator.value(side);
        return new ScaledValue(value, value.logMagnitude(), false);
    }

    private static ScaledValue choose(ScaledValue a, ScaledValue b, boolean larger) {
        ScaledValue chosen = (a.value.toDouble() > b.value.toDouble()) == larger ? a : b;
        return new ScaledValue(larger ? a.value.max(b.value) : a.value.min(b.value), chosen.logLargest, chosen.cancels);
    }
}
