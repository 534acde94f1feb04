package org.queuecheck.analytic.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;

/** The value of a derivative, with an error that is enclosed, or judged from differences at three steps. */
final class Derivative {
    private Derivative() {}

    /** {@code diff(f, x)}, from two central differences of fourth order, with a step that suits the noise in f. */
    static Real of(Evaluator evaluator, Formula.Call call) {
        String variable = call.operand(1).toString();
        Real at = evaluator.value(call.operand(1));
        UnaryOperator<Real> function = evaluator.function(call.operand(0), variable);
        Real centre = function.apply(at);
        if (centre.isInfinite()) {
            throw new Undefined("the derivative of an infinite value");
        }
        Stream<BigFraction> breaks = variable.equals("rho")
                ? Stream.of(BigFraction.ONE)
                : Cuts.isAboutSizes(call.operand(0), variable) ? breaksNear(evaluator, at) : Stream.of();
        Real room = breaks.map(point -> at.minus(evaluator.of(point)).abs())
                .reduce(at.isZero() ? Real.ONE : at.abs(), Real::min);
        if (room.isZero()) {
            throw Undefined.outOfScope("the derivative at an atom or an end of the size law");
        }
        for (Formula size : composedSizes(call.operand(0), variable).toList()) {
            room = clearOfBreaks(evaluator, evaluator.function(size, variable), at, room);
        }
        if (centre.isUnknown() || room.sign() == 0 || Math.abs(room.logMagnitude()) > 200) {
            return Real.UNKNOWN;
        }
        if (evaluator.encloses()) {
            return enclosed(new Univariate(evaluator, call), function, at, room);
        }
        double noise = centre.sign() == 0
                ? -evaluator.digits()
                : Math.max(centre.logRadius() - centre.logMagnitude(), -evaluator.digits());
        Real step = evaluator.of(Rationals.round(Math.pow(10, room.logMagnitude() + Math.min(noise / 5 - 0.5, -2)), 1));
        List<Real> slopes = new ArrayList<>();
        List<Real> bends = new ArrayList<>();
        for (int multiple = 1; multiple <= 4; multiple *= 2) {
            Real reach = step.times(Real.of(multiple));
            Real right = function.apply(at.plus(reach));
            Real left = function.apply(at.minus(reach));
            slopes.add(right.minus(left).over(reach.plus(reach)));
            bends.add(right.plus(left).minus(centre).minus(centre).over(reach));
        }
        IntFunction<Real> extrapolated =
                i -> slopes.get(i).plus(slopes.get(i).minus(slopes.get(i + 1)).over(Real.of(3)));
        // The one-sided slopes differ by a h + b h^3 if f is smooth. What is left over shows a kink, jump or pole.
        Real kink = bends.get(0)
                .times(Real.of(16))
                .minus(bends.get(1).times(Real.of(10)))
                .plus(bends.get(2))
                .over(Real.of(7));
        Real slope = extrapolated.apply(0);
        double logKink = kink.sign() == 0 ? Double.NEGATIVE_INFINITY : kink.logMagnitude();
        return logKink > Math.max(slope.logMagnitude(), centre.over(room).logMagnitude()) - 3
                ? Real.UNKNOWN
                : slope.widened(slope.minus(extrapolated.apply(1)).logMagnitude())
                        .widened(logKink);
    }

    private static Stream<BigFraction> breaksNear(Evaluator evaluator, Real size) {
        SizeLaw law = evaluator.law().sizes();
        return size.toPoint().map(law::breaksAround).orElseGet(() -> law.breaks().stream());
    }

    /** The sizes that are elementary functions of the variable, as x^2 is in tail(x^2). */
    private static Stream<Formula> composedSizes(Formula body, String variable) {
        return body.unboundParts()
                .filter(Cuts::takesSize)
                .map(Formula::lastOperand)
                .filter(size -> size.uses(variable) && !(size instanceof Formula.Name))
                .filter(size -> Calculus.isElementary(size, variable))
                .distinct();
    }

    /**
     * The room in which a size meets no break of the law; the steps keep to a tenth of it. A break at the point itself is
     * left to the test for a kink.
     */
    private static Real clearOfBreaks(Evaluator evaluator, UnaryOperator<Real> size, Real at, Real room) {
        Real centre = size.apply(at);
        List<Real> breaks = breaksNear(evaluator, centre)
                .map(evaluator::of)
                .filter(point -> centre.minus(point).sign() != 0)
                .toList();
        Real clear = room;
        for (int decade = 0; decade < evaluator.digits() / 2 && clear.sign() > 0; decade++) {
            Real reached = size.apply(at.widened(clear.logMagnitude() - 1));
            if (breaks.stream().allMatch(point -> reached.minus(point).sign() != 0)) {
                return clear;
            }
            clear = clear.over(Real.of(10));
        }
        return Real.UNKNOWN;
    }

    /** If f stays within M of a constant on a disc of radius R, a central difference of step h is off by less than 2 M h² / R³. */
    private static Real enclosed(Univariate body, UnaryOperator<Real> function, Real at, Real room) {
        Real best = Real.UNKNOWN;
        Real share = body.evaluator.of(new BigFraction(10).pow(-body.evaluator.digits() / 4));
        Real radius = room;
        for (int decade = 0; decade < body.evaluator.digits() / 2; decade++) {
            radius = radius.over(Real.of(10));
            DiscBound disc = new DiscBound(body, at.widened(radius.logMagnitude()));
            if (disc.isAnalytic()) {
                Real step = radius.times(share);
                Real rise = function.apply(at.plus(step)).minus(function.apply(at.minus(step)));
                double logFactor =
                        share.times(share).times(Real.of(2)).over(radius).logMagnitude();
                Real slope = rise.over(step.plus(step)).widened(disc.values().logRadius() + logFactor);
                best = slope.logRadius() < best.logRadius() ? slope : best;
            }
        }
        return best;
    }
}
