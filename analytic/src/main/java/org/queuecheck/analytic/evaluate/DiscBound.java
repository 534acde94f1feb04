package org.queuecheck.analytic.evaluate;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.queuecheck.analytic.ball.Elementary;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Special;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/**
 * All the values of a function while its variable ranges over a wide ball. The bounds of ball arithmetic hold for complex
 * discs too, so if no kink or jump is met, the function is analytic on the disc, and Cauchy's estimates apply.
 */
final class DiscBound {
    private final Univariate body;
    private final Real ball;
    private final Real values;
    private boolean smooth = true;

    DiscBound(Univariate body, Real ball) {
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
        if (formula instanceof Formula.Operation) {
            return ofOperands(formula, operands -> {
                boolean isRoot = formula.is(Operator.POWER) && !operands.get(1).isWhole();
                return isRoot ? singularAtZero(formula, operands) : body.apply(formula, operands);
            });
        }
        return formula.head(Builtin.class)
                .map(function -> call(function, formula))
                .orElse(Real.UNKNOWN);
    }

    private Real call(Builtin function, Formula call) {
        return switch (function) {
            case IF -> choice(call);
            case INTEGRAL ->
                body.running(call)
                        .map(this::integral)
                        .orElseGet(() -> isRational(call)
                                ? body.evaluator.with(body.variable, ball).value(call)
                                : Real.UNKNOWN);
            case EXP, LOG, GAMMA -> ofOperands(call, operands -> body.apply(call, operands));
            case ABS, SQRT -> ofOperands(call, operands -> singularAtZero(call, operands));
            case MIN, MAX -> ofOperands(call, operands -> extreme(call, operands));
            case FLOOR -> ofOperands(call, operands -> floor(operands.get(0)));
            case ERFC -> ofOperands(call, operands -> erfc(call, operands.get(0)));
            case GAMMA_LOWER, GAMMA_UPPER, POLYLOG ->
                ofOperands(call, operands -> ofOrder(call, operands.get(0), operands.get(1)));
            default -> Real.UNKNOWN;
        };
    }

    private Real ofOperands(Formula formula, Function<List<Real>, Real> function) {
        List<Real> operands = formula.operands().stream().map(this::value).toList();
        return operands.stream().anyMatch(Real::isUnknown) ? Real.UNKNOWN : function.apply(operands);
    }

    private Real choice(Formula call) {
        int truth = Branches.truth(call.operand(0), (a, b) -> Branches.gap(value(a), value(b)));
        smooth &= truth != 0;
        return truth != 0
                ? value(call.operand(truth > 0 ? 1 : 2))
                : orUnknown(call.operand(1)).hull(orUnknown(call.operand(2)));
    }

    /** A function that has a kink or a branch point where its first operand is 0. */
    private Real singularAtZero(Formula formula, List<Real> operands) {
        Real result = body.apply(formula, operands);
        smooth &= operands.get(0).sign() != 0 || operands.get(0).isZero();
        return result;
    }

    private Real extreme(Formula call, List<Real> operands) {
        Real result = body.apply(call, operands);
        Stream<Real> rivals =
                operands.stream().filter(each -> Branches.gap(each, result).sign() == 0);
        smooth &= rivals.count() == 1;
        return result;
    }

    private Real floor(Real z) {
        Real result = Elementary.floor(body.precise(z));
        smooth &= result.isExact();
        return result;
    }

    /** The slope is 2 exp(-z²) / √π in size. */
    private Real erfc(Formula call, Real z) {
        Real slopes = Elementary.exp(z.times(z).negate()).times(Real.of(2));
        return fromSlope(at -> body.apply(call, List.of(at)), z, slopes);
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
        boolean isGamma = !call.calls(Builtin.POLYLOG);
        if (call.operand(0).uses(body.variable) || (isGamma && z.sign() <= 0)) {
            return Real.UNKNOWN;
        }
        UnaryOperator<Real> function = at -> body.apply(call, List.of(order, at));
        if (isGamma) {
            Real slopes = Elementary.pow(z, order.minus(Real.ONE)).times(Elementary.exp(z.negate()));
            return fromSlope(function, z, slopes);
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
