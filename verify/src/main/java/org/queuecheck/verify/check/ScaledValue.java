package org.queuecheck.verify.check;

import java.util.List;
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
        if (side instanceof Formula.Operation operation && !side.is(Operator.POWER)) {
            ScaledValue left = of(side.operand(0), evaluator);
            if (side.is(Operator.NEGATE)) {
                return new ScaledValue(left.value.negate(), left.logLargest, left.cancels);
            }
            ScaledValue right = of(side.operand(1), evaluator);
            return switch (operation.operator()) {
                case TIMES ->
                    new ScaledValue(
                            left.value.times(right.value),
                            // One factor at a time, or a small one such as 1 - rho would loosen the other.
                            Math.max(
                                    left.logLargest + right.value.logMagnitude(),
                                    left.value.logMagnitude() + right.logLargest),
                            left.cancels || right.cancels);
                case DIVIDE ->
                    new ScaledValue(
                            left.value.over(right.value), left.logLargest - right.value.logMagnitude(), left.cancels);
                default ->
                    new ScaledValue(
                            side.is(Operator.PLUS) ? left.value.plus(right.value) : left.value.minus(right.value),
                            Math.max(left.logLargest, right.logLargest),
                            true);
            };
        }
        if (side.calls(Builtin.MIN) || side.calls(Builtin.MAX)) {
            List<ScaledValue> all =
                    side.operands().stream().map(part -> of(part, evaluator)).toList();
            return all.stream()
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
