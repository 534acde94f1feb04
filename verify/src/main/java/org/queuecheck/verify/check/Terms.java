package org.queuecheck.verify.check;

import java.util.List;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.real.Real;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/**
 * A side's value, with the size of its largest term once it is multiplied out. Against 0 that is the scale of margins
 * and errors, so that {@code x * (a - b) <= 0} is judged as {@code a <= b} is.
 *
 * @param cancels whether there are several terms
 */
record Terms(Real value, double logLargest, boolean cancels) {
    static Terms of(Formula side, Evaluator evaluator) {
        if (side instanceof Formula.Operation operation && !side.is(Operator.POWER)) {
            Terms left = of(side.operand(0), evaluator);
            if (side.is(Operator.NEGATE)) {
                return new Terms(left.value.negate(), left.logLargest, left.cancels);
            }
            Terms right = of(side.operand(1), evaluator);
            return switch (operation.operator()) {
                case TIMES ->
                    new Terms(
                            left.value.times(right.value),
                            // One factor at a time, or a small one such as 1 - rho would loosen the other.
                            Math.max(
                                    left.logLargest + right.value.logMagnitude(),
                                    left.value.logMagnitude() + right.logLargest),
                            left.cancels || right.cancels);
                case DIVIDE ->
                    new Terms(left.value.over(right.value), left.logLargest - right.value.logMagnitude(), left.cancels);
                default ->
                    new Terms(
                            side.is(Operator.PLUS) ? left.value.plus(right.value) : left.value.minus(right.value),
                            Math.max(left.logLargest, right.logLargest),
                            true);
            };
        }
        if (side.calls("min") || side.calls("max")) {
            List<Terms> all =
                    side.operands().stream().map(part -> of(part, evaluator)).toList();
            return all.stream()
                    .reduce((a, b) -> choose(a, b, side.calls("max")))
                    .orElseThrow();
        }
        Real value = evaluator.value(side);
        return new Terms(value, value.logMagnitude(), false);
    }

    private static Terms choose(Terms a, Terms b, boolean larger) {
        Terms chosen = (a.value.toDouble() > b.value.toDouble()) == larger ? a : b;
        return new Terms(larger ? a.value.max(b.value) : a.value.min(b.value), chosen.logLargest, chosen.cancels);
    }
}
