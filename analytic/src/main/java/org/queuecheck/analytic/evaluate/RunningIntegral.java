package org.queuecheck.analytic.evaluate;

import java.math.BigDecimal;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;

/**
 * An integral inside a {@link Univariate}, in which only one limit varies, as in SRPT's residence time. Its value at one place
 * and the range of its slope bound it all around.
 */
final class RunningIntegral {
    private record Known(Real place, Real value) {}

    /** The limit that varies. */
    final Formula limit;

    /** The derivative by that limit. */
    final Formula slope;

    private final Univariate body;
    private final Formula integral;
    private final Formula integrand;
    private final Real start;
    private final NavigableMap<BigDecimal, Known> known = new TreeMap<>();

    private RunningIntegral(Univariate body, Formula integral, boolean upper) {
        this.body = body;
        this.integral = integral;
        Formula moving = integral.operand(upper ? 3 : 2);
        integrand = upper ? integral.operand(0) : Formula.apply(Operator.NEGATE, integral.operand(0));
        start = body.evaluator.value(integral.operand(upper ? 2 : 3));

        limit = body.writeOut(moving);
        slope = body.writeOut(integrand.with(integral.operand(1).toString(), moving));
    }

    static Optional<RunningIntegral> of(Univariate body, Formula part) {
        if (!part.calls(Builtin.INTEGRAL)) {
            return Optional.empty();
        }
        Formula integrand = part.operand(0);
        boolean upper = part.operand(3).uses(body.variable);
        boolean onlyOneLimitVaries = upper != part.operand(2).uses(body.variable)
                && (!integrand.uses(body.variable) || part.operand(1).equals(Formula.name(body.variable)));
        // At an atom the integral jumps, which the range of a density does not show.
        boolean jumps =
                body.evaluator.own().sizes().hasAtoms() && integrand.parts().anyMatch(each -> each.calls(Builtin.PDF));
        return onlyOneLimitVaries && !jumps ? Optional.of(new RunningIntegral(body, part, upper)) : Optional.empty();
    }

    /** The value with the limit at this point. It goes on from the last known place before, so that nothing cancels. */
    Real at(Real point) {
        if (point.isInfinite()) {
            return between(start, point);
        }
        // A ball around the centre, so that of two with one key the wider holds the other.
        Real place = point.isExact() ? point : point.midpoint().widened(point.logRadius());
        BigDecimal key = place.centre();
        Known same = known.get(key);
        if (same != null && holds(same.place, place)) {
            return same.value;
        }
        int side = place.minus(start).sign();
        Known before = Optional.ofNullable(side > 0 ? known.lowerEntry(key) : known.higherEntry(key))
                .map(Map.Entry::getValue)
                .filter(each -> each.place.minus(start).sign() == side)
                .orElse(new Known(start, Real.ZERO));
        Real value = before.value.plus(between(before.place, place));
        if (!value.isUnknown() && !value.isInfinite()) {
            known.put(key, new Known(place, value));
        }
        return value;
    }

    private static boolean holds(Real kept, Real wanted) {
        return wanted.isExact() ? kept.minus(wanted).isZero() : kept.logRadius() >= wanted.logRadius();
    }

    private Real between(Real from, Real to) {
        Formula.Call step =
                Builtin.INTEGRAL.of(integrand, integral.operand(1), Formula.name("#from"), Formula.name("#to"));
        return new Integral(body.evaluator.with("#from", from).with("#to", to), step).value();
    }
}
