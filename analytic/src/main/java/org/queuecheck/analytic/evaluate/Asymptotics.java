package org.queuecheck.analytic.evaluate;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Elementary;
import org.queuecheck.analytic.ball.Gammas;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Special;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.model.formula.Arithmetic;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/** Bounds a function all the way to an end of its range. The variable is written as end ± 1/w or ±w, for every large w. */
final class Asymptotics {
    /** What one expansion is charged, in evaluations of an integrand. */
    private static final int COST = 50;

    /** In decades. An integral up to a farther point costs too much. */
    private static final int FARTHEST_ANCHOR = 100;

    /** A coefficient that is known to this share of the working digits counts as one number. */
    private static final double SETTLED_DIGITS_SHARE = 0.75;

    private static final double LOG_BELOW_HALF = -0.31;
    private static final Real HALF = Real.of(BigFraction.ONE_HALF, 0);
    private static final Real UNIT = HalfLine.upTo(Real.ONE);

    private final Univariate body;
    private final HalfLine domain;
    private final Expansion variable;

    /** The variable where w starts. */
    private final Real first;

    private Asymptotics(Univariate body, Real end, int side, Real start, HalfLine.InexactTerms inexactTerms) {
        this.body = body;
        domain = new HalfLine(body.precise(start), inexactTerms);
        variable = end.isInfinite()
                ? Expansion.of(domain, body.precise(Real.of(end.sign())), Growth.LINEAR)
                : Expansion.of(domain, body.precise(Real.of(side)), Growth.of(-1, 0))
                        .plus(body.precise(end));
        first = end.isInfinite()
                ? start.times(Real.of(end.sign()))
                : end.plus(Real.of(side).over(start));
    }

    /** The integral between an end, which may be infinite, and an inner point. */
    static Real integral(Univariate body, Real end, Real inner) {
        if (end.isInfinite()) {
            return bound(body, end, 0, inner, f -> f.total(HalfLine.Over.LENGTH));
        }
        Real length = inner.minus(end);
        return bound(body, end, length.sign(), length.abs().reciprocal(), f -> {
            Expansion stretch = Expansion.of(f.domain(), Real.ONE, Growth.of(-2, 0));
            return f.times(stretch).total(HalfLine.Over.LENGTH);
        });
    }

    static Real sum(Univariate body, Real first) {
        return bound(body, Real.INFINITY, 0, first, f -> f.total(HalfLine.Over.WHOLE_NUMBERS));
    }

    /** The limit from one side, bounded by all that happens from w = {@code start} on. */
    static Real limit(Univariate body, Real end, int side, Real start) {
        return bound(body, end, side, start, f -> {
            HalfLine.require(!mayOscillate(body.formula, body.variable) || settles(f));
            return f.domain().limit(f.terms());
        });
    }

    /** Only floor can oscillate. A power such as (-1)^x has no value between whole numbers, and so has no limit. */
    static boolean mayOscillate(Formula formula, String variable) {
        return formula.parts().anyMatch(part -> part.calls(Builtin.FLOOR) && part.uses(variable));
    }

    /** A coefficient may vary inside its ball for ever, and then there is no limit. */
    private static boolean settles(Expansion f) {
        if (f.trend() != 0) {
            return true;
        }
        Real limit = f.terms().get(0).coefficient();
        return limit.logRadius()
                < limit.logMagnitude() - SETTLED_DIGITS_SHARE * f.domain().digits();
    }

    private static Real bound(Univariate body, Real end, int side, Real start, Function<Expansion, Real> result) {
        if (start.minus(HalfLine.LEAST_START).sign() <= 0 || !body.evaluator.spend(COST)) {
            return Real.UNKNOWN;
        }
        for (HalfLine.InexactTerms inexactTerms : HalfLine.InexactTerms.values()) {
            try {
                return result.apply(new Asymptotics(body, end, side, start, inexactTerms).expand(body.formula));
            } catch (Undefined noBound) {
                // A cruder expansion may still give one.
            }
        }
        return Real.UNKNOWN;
    }

    private Expansion expand(Formula formula) {
        Optional<Real> constant = body.constant(formula);
        if (constant.isPresent()) {
            return variable.constant(constant.orElseThrow());
        }
        if (formula instanceof Formula.Call call) {
            return call(call.head(Builtin.class).orElseThrow(HalfLine::noBound), call);
        }
        if (!(formula instanceof Formula.Operation operation)) {
            return variable;
        }
        Optional<Real> exponent = formula.is(Operator.POWER) ? body.constant(formula.operand(1)) : Optional.empty();
        return exponent.isPresent()
                ? expand(formula.operand(0)).pow(exponent.orElseThrow())
                : Arithmetic.apply(operation.operator(), index -> expand(formula.operand(index)));
    }

    private Expansion call(Builtin function, Formula.Call call) {
        Formula z = call.lastOperand();
        return switch (function) {
            case IF -> choice(call);
            case MIN -> extreme(call.operands(), -1);
            case MAX -> extreme(call.operands(), 1);
            case INTEGRAL -> running(body.running(call).orElseThrow(HalfLine::noBound));
            case EXP -> expand(z).exp();
            case LOG -> expand(z).log();
            case SQRT -> expand(z).pow(HALF);
            case ABS -> abs(expand(z));
            case FLOOR -> floor(expand(z));
            case GAMMA -> gamma(expand(z));
            case GAMMA_LOWER -> lowerGamma(order(call), expand(z));
            case GAMMA_UPPER -> upperGamma(order(call), expand(z));
            case ERFC -> erfc(expand(z));
            case POLYLOG -> polylog(order(call), expand(z));
            default -> throw HalfLine.noBound();
        };
    }

    private Expansion choice(Formula call) {
        int truth = Branches.truth(call.operand(0), this::gap);
        return truth != 0
                ? expand(call.operand(truth > 0 ? 1 : 2))
                : either(expand(call.operand(1)), expand(call.operand(2)));
    }

    private static Expansion abs(Expansion z) {
        return extreme(z, z.negate(), 1);
    }

    /** The largest or, for a {@code direction} of -1, the least. An infinite constant has no expansion, and is never it. */
    private Expansion extreme(List<Formula> choices, int direction) {
        return choices.stream()
                .filter(choice -> body.constant(choice)
                        .filter(value -> value.isInfinite() && value.sign() != direction)
                        .isEmpty())
                .map(this::expand)
                .reduce((a, b) -> extreme(a, b, direction))
                .orElseThrow();
    }

    private static Expansion extreme(Expansion a, Expansion b, int direction) {
        int order = a.minus(b).lead().sign() * direction;
        return order == 0 ? either(a, b) : order > 0 ? a : b;
    }

    /** All that lies between the two. */
    private static Expansion either(Expansion a, Expansion b) {
        return a.plus(b.minus(a).times(UNIT));
    }

    /** By the mean value theorem, from where the limit ends up or, if it grows, from where it starts. */
    private Expansion running(RunningIntegral integral) {
        Expansion limit = expand(integral.limit);
        Real slopes = expand(integral.slope).range();
        Real anchor = limit.trend() > 0
                ? body.evaluator.with(body.variable, first).value(integral.limit)
                : limit.trend() < 0
                        ? Real.ZERO
                        : limit.terms().get(0).coefficient().midpoint();
        HalfLine.require(anchor.logMagnitude() < FARTHEST_ANCHOR);
        return limit.plus(anchor.negate()).times(slopes).plus(integral.at(anchor));
    }

    private Real order(Formula call) {
        return body.constant(call.operand(0)).orElse(Real.UNKNOWN);
    }

    private Real gap(Formula a, Formula b) {
        Real left = body.constant(a).orElse(Real.ZERO);
        Real right = body.constant(b).orElse(Real.ZERO);
        return left.isInfinite() || right.isInfinite()
                ? Branches.gap(left, right)
                : expand(a).minus(expand(b)).lead();
    }

    private static int sign(Real lead) {
        HalfLine.require(lead.sign() != 0 || lead.isZero());
        return lead.sign();
    }

    private Expansion floor(Expansion z) {
        if (z.trend() > 0) {
            return z.plus(UNIT.negate());
        }
        Real nearest = Elementary.floor(z.range().midpoint().plus(HALF));
        Expansion past = z.plus(nearest.negate());
        HalfLine.require(nearest.isExact() && past.range().logMagnitude() < 0);
        return z.constant(sign(past.lead()) < 0 ? nearest.minus(Real.ONE) : nearest);
    }

    /** Stirling's series, whose remainder is below its next term. */
    private Expansion gamma(Expansion z) {
        if (z.trend() <= 0) {
            return z.reciprocal().times(Gammas.gamma(z.range().plus(Real.ONE)));
        }
        return z.plus(HALF.negate())
                .times(z.log())
                .minus(z)
                .plus(z.times(Real.of(12)).reciprocal())
                .minus(z.pow(Real.of(-3)).times(UNIT.over(Real.of(360))))
                .exp()
                .times(Elementary.sqrt(Special.pi(domain.digits()).over(HALF)));
    }

    private Expansion lowerGamma(Real order, Expansion z) {
        if (z.trend() > 0) {
            return upperGamma(order, z).negate().plus(Gammas.gamma(order));
        }
        HalfLine.require(order.sign() > 0 && z.lead().sign() > 0);
        // Under the integral, 1 - s <= exp(-s) <= 1 - s + s²/2.
        if (z.trend() == 0) {
            return z.constant(Gammas.lower(order, z.range()));
        }
        Expansion linear = z.times(order.plus(Real.ONE).reciprocal());
        Expansion square = z.times(z).times(UNIT.over(order.plus(Real.of(2))).times(HALF));
        return z.pow(order).times(square.minus(linear).plus(order.reciprocal()));
    }

    /** For z > 2 |a - 1| this is z^(a-1) e^-z times a factor between 1 and 1 + 2 (a - 1) / z. */
    private Expansion upperGamma(Real order, Expansion z) {
        if (z.trend() <= 0) {
            return lowerGamma(order, z).negate().plus(Gammas.gamma(order));
        }
        Real power = order.minus(Real.ONE);
        Expansion excess = z.reciprocal().times(power.over(HALF));
        HalfLine.require(z.lead().sign() > 0 && excess.range().logMagnitude() < 0);
        return z.pow(power).times(z.negate().exp()).times(excess.times(UNIT).plus(Real.ONE));
    }

    private Expansion erfc(Expansion z) {
        if (sign(z.lead()) < 0) {
            return erfc(z.negate()).negate().plus(Real.of(2));
        }
        return upperGamma(body.precise(HALF), z.times(z))
                .times(Elementary.sqrt(Special.pi(domain.digits())).reciprocal());
    }

    /** For a small z, the terms after the first are below z² times those of a geometric series, as k^-s <= 2^(|s| k). */
    private Expansion polylog(Real order, Expansion z) {
        Real base = Elementary.pow(body.precise(Real.of(2)), order.abs());
        HalfLine.require(z.range().times(base).logMagnitude() < LOG_BELOW_HALF);
        return z.plus(
                z.times(z).times(Real.ZERO.widened(base.times(base).over(HALF).logMagnitude())));
    }
}
