package org.queuecheck.analytic.evaluate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.real.Quadrature;
import org.queuecheck.analytic.real.Real;
import org.queuecheck.analytic.real.Undefined;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Rationals;

/**
 * Sums, limits and derivatives, found from a sequence of approximations. The error is judged from how the sequence
 * settles; one that does not settle fast gives an unknown value.
 */
final class Limits {
    private static final int MOST_TERMS = 1 << 15;

    private Limits() {}

    /** {@code sum(f, k, a, b)}. */
    static Real sum(Evaluator evaluator, Formula.Call call) {
        UnaryOperator<Real> term =
                evaluator.function(call.operand(0), call.operand(1).toString());
        Real first = evaluator.value(call.operand(2));
        Real last = evaluator.value(call.operand(3));
        if (!first.isExact() || !first.toFraction().isInteger()) {
            throw new Undefined("a sum must start at a whole number");
        }
        if (last.isInfinite() && last.sign() > 0) {
            return series(index -> term.apply(first.plus(Real.of(index))), evaluator.digits());
        }
        if (!last.isExact() || last.minus(first).toDouble() > MOST_TERMS) {
            return Real.UNKNOWN;
        }
        Real sum = Real.ZERO;
        for (Real k = first; last.minus(k).sign() >= 0 && !sum.isUnknown(); k = k.plus(Real.ONE)) {
            sum = sum.plus(term.apply(k));
        }
        return sum;
    }

    /** Doubles the terms until the new half is negligible, or Richardson's extrapolation in 1/n has settled. */
    private static Real series(IntFunction<Real> term, int digits) {
        Real sum = Real.ZERO;
        List<Real> row = List.of();
        double previousLargest = Double.POSITIVE_INFINITY;
        for (int done = 0, count = 32; count <= MOST_TERMS; count *= 2) {
            double largest = Double.NEGATIVE_INFINITY;
            for (; done < count; done++) {
                Real next = term.apply(done);
                largest = Math.max(largest, next.logMagnitude());
                sum = sum.plus(next.times(Real.within(1, 0, digits)));
                if (sum.isUnknown() || sum.isInfinite()) {
                    return sum;
                }
            }
            List<Real> extrapolated = new ArrayList<>(List.of(sum));
            for (int j = 0; j < row.size(); j++) {
                extrapolated.add(extrapolated
                        .get(j)
                        .plus(extrapolated.get(j).minus(row.get(j)).over(Real.of((2L << j) - 1))));
            }
            double enough = sum.logMagnitude() + Quadrature.logTolerance(digits);
            // Terms that fall faster than 1 / n^1.6 leave a rest below the last block.
            if (!row.isEmpty() && largest < previousLargest - 0.5) {
                double block = largest + Math.log10(count);
                if (block < enough) {
                    return sum.widened(block);
                }
                double change = extrapolated
                        .get(row.size())
                        .minus(row.get(row.size() - 1))
                        .logMagnitude();
                if (row.size() >= 4 && change < enough) {
                    return extrapolated.get(row.size()).widened(change + 1);
                }
            }
            row = extrapolated;
            previousLargest = largest;
        }
        return Real.UNKNOWN;
    }

    /** {@code limit(f, x, a)}: from above at 0, from below at load 1 and at {@code max_size}, else from both sides. */
    static Real limit(Evaluator evaluator, Formula.Call call) {
        String variable = call.operand(1).toString();
        UnaryOperator<Real> function = evaluator.function(call.operand(0), variable);
        Real target = evaluator.value(call.operand(2));
        Real scale = variable.equals("rho")
                ? Real.ONE
                : evaluator.of(Rationals.round(evaluator.law().sizes().mean(), 1));
        if (target.isInfinite()) {
            return approach(
                    step -> function.apply(scale.times(Real.of(target.sign())).over(step)), evaluator);
        }
        Supplier<Real> fromAbove = () -> approach(step -> function.apply(target.plus(step.times(scale))), evaluator);
        Supplier<Real> fromBelow =
                () -> approach(step -> function.apply(target.minus(step.times(target.abs()))), evaluator);
        if (target.isZero() || call.operand(2).equals(Formula.name("min_size"))) {
            return fromAbove.get();
        }
        Real below = fromBelow.get();
        if ((variable.equals("rho") && target.minus(Real.ONE).isZero())
                || call.operand(2).equals(Formula.name("max_size"))) {
            return below;
        }
        Real above = fromAbove.get();
        if (above.isUnknown() || (above.isInfinite() && below.isInfinite() && above.sign() == below.sign())) {
            return above;
        }
        if (above.minus(below).sign() != 0) {
            throw new Undefined("the limits from the two sides differ");
        }
        return below.widened(above.minus(below).logMagnitude());
    }

    /** Follows steps of 1e-3, 1e-6, 1e-12, ... 1e-96. The error of a power law is then squared each time. */
    private static Real approach(UnaryOperator<Real> atStep, Evaluator evaluator) {
        List<Real> values = new ArrayList<>();
        for (int exponent = 3; exponent <= 96; exponent *= 2) {
            // A limit is usually a cancellation, which costs as many digits as the step has.
            values.add(atStep.apply(Real.of(
                    new BigFraction(BigInteger.ONE, BigInteger.TEN.pow(exponent)), evaluator.digits() + exponent)));
        }
        Real last = values.get(values.size() - 1);
        if (values.stream().anyMatch(Real::isInfinite)) {
            return last.isInfinite() ? last : Real.UNKNOWN;
        }
        List<Real> changes = IntStream.range(1, values.size())
                .mapToObj(i -> values.get(i).minus(values.get(i - 1)))
                .toList();
        // Even a logarithm doubles its change at each step.
        if (IntStream.range(changes.size() - 3, changes.size())
                .allMatch(i -> changes.get(i).sign() * changes.get(i - 1).sign() > 0
                        && changes.get(i).logMagnitude() > changes.get(i - 1).logMagnitude() + 0.25)) {
            return changes.get(changes.size() - 1).times(Real.INFINITY);
        }
        Real best = Real.UNKNOWN;
        for (int i = 2; i < changes.size(); i++) {
            Real change = changes.get(i);
            Real estimate = values.get(i + 1).widened(change.logMagnitude());
            boolean settling = change.sign() == 0
                    || change.logMagnitude() < changes.get(i - 1).logMagnitude() - 1;
            if (!settling || best.minus(values.get(i + 1)).sign() != 0) {
                best = Real.UNKNOWN;
            }
            if (settling && estimate.logRadius() < best.logRadius()) {
                best = estimate;
            }
        }
        return best;
    }

    /** {@code diff(f, x)}, from two central differences of fourth order, with a step that suits the noise in f. */
    static Real derivative(Evaluator evaluator, Formula.Call call) {
        String variable = call.operand(1).toString();
        Real at = evaluator.value(call.operand(1));
        UnaryOperator<Real> function = evaluator.function(call.operand(0), variable);
        Real centre = function.apply(at);
        if (centre.isInfinite()) {
            throw new Undefined("the derivative of an infinite value");
        }
        Stream<BigFraction> rough = variable.equals("rho")
                ? Stream.of(BigFraction.ONE)
                : Cuts.isAboutSizes(call.operand(0), variable)
                        ? at.toPoint()
                                .map(evaluator.law().sizes()::breaksAround)
                                .orElseGet(() -> evaluator.law().sizes().breaks().stream())
                        : Stream.of();
        Real room = rough.map(point -> at.minus(evaluator.of(point)).abs())
                .reduce(at.isZero() ? Real.ONE : at.abs(), Real::min);
        if (room.isZero()) {
            throw Undefined.outOfScope("the derivative at an atom or an end of the size law");
        }
        if (centre.isUnknown() || room.sign() == 0 || Math.abs(room.logMagnitude()) > 200) {
            return Real.UNKNOWN;
        }
        double noise = centre.sign() == 0
                ? -evaluator.digits()
                : Math.max(centre.logRadius() - centre.logMagnitude(), -evaluator.digits());
        Real step = evaluator.of(Rationals.round(Math.pow(10, room.logMagnitude() + Math.min(noise / 5 - 0.5, -2)), 1));
        List<Real> slopes = IntStream.of(1, 2, 4)
                .mapToObj(multiple -> {
                    Real reach = step.times(Real.of(multiple));
                    return function.apply(at.plus(reach))
                            .minus(function.apply(at.minus(reach)))
                            .over(reach.plus(reach));
                })
                .toList();
        IntFunction<Real> extrapolated =
                i -> slopes.get(i).plus(slopes.get(i).minus(slopes.get(i + 1)).over(Real.of(3)));
        return extrapolated
                .apply(0)
                .widened(extrapolated.apply(0).minus(extrapolated.apply(1)).logMagnitude());
    }
}
