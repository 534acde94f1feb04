package org.queuecheck.analytic.evaluate;

import java.util.List;
import java.util.function.UnaryOperator;
import org.queuecheck.analytic.ball.Elementary;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Special;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/**
 * All the values of a body while its variable ranges over a wide ball. The bounds of ball arithmetic hold for complex
 * discs too, so if no kink or jump is met, the body is analytic on the disc, and Cauchy's estimates apply.
 */
final class Disc {
    private final Body body;
    private final Real ball;
    private final Real values;
    private boolean smooth = true;

    Disc(Body body, Real ball) {
        this.body = body;
        this.ball = body.precise(ball);
        values = body.evaluator.spend(1) ? orUnknown(body.formula) : Real.UNKNOWN;
    }

    Real values() {
        return values;
    }

    boolean isAnalytic() {
        return smooth && !values.isUnknown();
    }

    private Real orUnknown(Formula formula) {
        try {
            Real value = value(formula);
            return value.isInfinite() ? Real.UNKNOWN : value;
        } catch (Undefined somewhereInTheBall) {
            return Real.UNKNOWN;
        }
    }

    private Real value(Formula formula) {
        return body.constant(formula).orElseGet(() -> varying(formula));
    }

    private Real varying(Formula formula) {
        if (formula instanceof Formula.Name) {
            return ball;
        }
        if (formula.calls(Builtin.IF)) {
            int truth = Branches.truth(formula.operand(0), (a, b) -> Branches.gap(value(a), value(b)));
            smooth &= truth != 0;
            return truth != 0
                    ? value(formula.operand(truth > 0 ? 1 : 2))
                    : AtomSums.hull(orUnknown(formula.operand(1)), orUnknown(formula.operand(2)));
        }
        if (formula.calls(Builtin.INTEGRAL)) {
            return body.running(formula)
                    .map(this::integral)
                    .orElseGet(() -> isRational(formula)
                            ? body.evaluator.with(body.variable, ball).value(formula)
                            : Real.UNKNOWN);
        }
        if (formula instanceof Formula.Call call && !Calculus.MATHEMATICAL.contains(call.function())) {
            return Real.UNKNOWN;
        }
        List<Real> operands = formula.operands().stream().map(this::value).toList();
        if (operands.stream().anyMatch(Real::isUnknown)) {
            return Real.UNKNOWN;
        }
        Real first = operands.get(0);
        Real last = operands.get(operands.size() - 1);
        if (formula.calls(Builtin.GAMMA_LOWER)
                || formula.calls(Builtin.GAMMA_UPPER)
                || formula.calls(Builtin.POLYLOG)) {
            return formula.operand(0).uses(body.variable) ? Real.UNKNOWN : ofOrder(formula, first, last);
        }
        if (formula.calls(Builtin.ERFC)) {
            // The slope is 2 exp(-z²) / √π.
            return fromSlope(
                    z -> body.apply(formula, List.of(z)),
                    last,
                    Elementary.exp(last.times(last).negate()).times(Real.of(2)));
        }
        Real result = body.apply(formula, operands);
        if (formula.calls(Builtin.MIN) || formula.calls(Builtin.MAX)) {
            smooth &= operands.stream()
                            .filter(each -> Branches.gap(each, result).sign() == 0)
                            .count()
                    == 1;
        } else if (formula.calls(Builtin.FLOOR)) {
            smooth &= result.isExact();
        } else if (formula.calls(Builtin.ABS) || formula.calls(Builtin.SQRT) || formula.is(Operator.POWER)) {
            smooth &= first.sign() != 0
                    || first.isZero()
                    || (formula.is(Operator.POWER)
                            && last.isExact()
                            && last.toFraction().isInteger());
        }
        return result;
    }

    private Real integral(RunningIntegral integral) {
        Real limit = value(integral.limit);
        Real slopes = value(integral.slope);
        return limit.isUnknown() || slopes.isUnknown() ? Real.UNKNOWN : fromSlope(integral::at, limit, slopes);
    }

    /** Whether the variable meets only arithmetic, as the load does in a derived formula. Then there is no kink to miss. */
    private boolean isRational(Formula formula) {
        if (!formula.uses(body.variable) || formula instanceof Formula.Name) {
            return true;
        }
        if (formula.calls(Builtin.INTEGRAL)) {
            return formula.operands().stream().skip(2).noneMatch(limit -> limit.uses(body.variable))
                    && isRational(formula.operand(0));
        }
        return formula instanceof Formula.Operation
                && (!formula.is(Operator.POWER)
                        || (formula.operand(1) instanceof Formula.Constant power
                                && power.value().isInteger()))
                && formula.operands().stream().allMatch(this::isRational);
    }

    private Real ofOrder(Formula call, Real order, Real z) {
        UnaryOperator<Real> function = at -> body.apply(call, List.of(order, at));
        if (!call.calls(Builtin.POLYLOG)) {
            return z.sign() <= 0
                    ? Real.UNKNOWN
                    : fromSlope(
                            function,
                            z,
                            Elementary.pow(z, order.minus(Real.ONE)).times(Elementary.exp(z.negate())));
        }
        // The power series has positive coefficients, so it changes most along the positive axis.
        Real near = z.midpoint().abs();
        Real far = near.plus(z.radius());
        return far.minus(Real.ONE).sign() >= 0
                ? Real.UNKNOWN
                : function.apply(z.midpoint())
                        .widened(Special.polylog(order, far)
                                .minus(Special.polylog(order, near))
                                .logMagnitude());
    }

    private static Real fromSlope(UnaryOperator<Real> function, Real z, Real slopes) {
        return function.apply(z.midpoint()).widened(z.logRadius() + slopes.logMagnitude());
    }
}
