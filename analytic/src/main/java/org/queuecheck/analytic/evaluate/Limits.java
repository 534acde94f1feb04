package org.queuecheck.analytic.evaluate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.analytic.ball.Elementary;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Rationals;

/**
 * Limits. Unless enclosed, they are found from a sequence of approximations, and the error is judged from how it
 * settles; one that does not settle fast gives an unknown value.
 */
final class Limits {
    /** A constant beyond so many decades from 1 moves the first step closer to the limit. */
    private static final int ORDINARY_DECADES = 12;

    /** A little below log10(2). The changes of a logarithm, the slowest divergence that is seen, double at each step. */
    private static final double LOG_LEAST_GROWTH = 0.25;

    /** Steps are scaled by this, since round ones could fall on the atoms of a size law. */
    private static final BigFraction STEP_FACTOR = new BigFraction(97, 100);

    private Limits() {}

    /** {@code limit(f, x, a)}: from above at 0, from below at load 1 and at {@code max_size}, else from both sides. */
    static Real limit(Evaluator evaluator, Formula.Call call) {
        String variable = call.operand(1).toString();
        UnaryOperator<Real> function = evaluator.function(call.operand(0), variable);
        Real target = evaluator.value(call.operand(2));
        Real scale = variable.equals("rho")
                ? Real.ONE
                : evaluator.of(Rationals.round(evaluator.law().sizes().mean(), 1));
        // x / (x + 1e60) seems to grow without end until x is past that number.
        int start = (int) Folding.fold(call.operand(0))
                .parts()
                .filter(part -> part instanceof Formula.Constant)
                .mapToDouble(number -> Math.abs(evaluator.value(number).logMagnitude()))
                .filter(decades -> Double.isFinite(decades) && decades > ORDINARY_DECADES)
                .max()
                .orElse(0);
        // Samples of a function that oscillates can agree by chance.
        boolean enclose = evaluator.encloses() || Asymptotics.mayOscillate(call.operand(0), variable);
        BiFunction<Integer, UnaryOperator<Real>, Real> along = (side, point) -> enclose
                ? enclosed(new Univariate(evaluator, call), target, side)
                : approach(step -> function.apply(point.apply(step)), start, evaluator);
        if (target.isInfinite()) {
            return along.apply(0, step -> scale.times(Real.of(target.sign())).over(step));
        }
        Supplier<Real> fromAbove = () -> along.apply(1, step -> target.plus(step.times(scale)));
        Supplier<Real> fromBelow = () -> along.apply(-1, step -> target.minus(step.times(target.abs())));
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

    /** The later the half-line starts, the narrower its bound, until the numbers overflow. */
    private static Real enclosed(Univariate body, Real target, int side) {
        return IntStream.of(30, 300, 30_000, 3_000_000)
                .mapToObj(decades ->
                        Asymptotics.limit(body, target, side, Elementary.pow(body.precise(Real.of(10)), decades)))
                .min(Comparator.comparingDouble(Real::logRadius))
                .orElseThrow();
    }

    /** Follows steps of about 1e-3, 1e-6, 1e-12, ... 1e-96 times 10^-start. The error of a power law is then squared each time. */
    private static Real approach(UnaryOperator<Real> atStep, int start, Evaluator evaluator) {
        List<Real> values = new ArrayList<>();
        for (int exponent = 3; exponent <= 96; exponent *= 2) {
            // A limit is usually a cancellation, which costs as many digits as the step has.
            values.add(atStep.apply(Real.of(
                    STEP_FACTOR.divide(BigInteger.TEN.pow(start + exponent)), evaluator.digits() + start + exponent)));
        }
        Real limit = settled(values);
        if (limit.isUnknown() && values.stream().limit(2).noneMatch(Real::isUnknown)) {
            evaluator.explain("the limit settles too slowly to be told from the values on the way to it");
        }
        return limit;
    }

    private static Real settled(List<Real> values) {
        Real last = values.get(values.size() - 1);
        if (values.stream().anyMatch(Real::isInfinite)) {
            return last.isInfinite() ? last : Real.UNKNOWN;
        }
        List<Real> changes = IntStream.range(1, values.size())
                .mapToObj(i -> values.get(i).minus(values.get(i - 1)))
                .toList();

        if (IntStream.range(changes.size() - 3, changes.size())
                .allMatch(i -> changes.get(i).sign() * changes.get(i - 1).sign() > 0
                        && changes.get(i).logMagnitude() > changes.get(i - 1).logMagnitude() + LOG_LEAST_GROWTH)) {
            return growsSteadily(changes) ? changes.get(changes.size() - 1).times(Real.INFINITY) : Real.UNKNOWN;
        }
        Real best = Real.UNKNOWN;
        boolean settling = isSettling(changes, 1, changes.get(0).sign() == 0);
        for (int i = 2; i < changes.size(); i++) {
            Real estimate = values.get(i + 1).widened(changes.get(i).logMagnitude());
            settling = isSettling(changes, i, settling);
            if (!settling || best.minus(values.get(i + 1)).sign() != 0) {
                best = Real.UNKNOWN;
            }
            if (settling && estimate.logRadius() < best.logRadius()) {
                best = estimate;
            }
        }
        return best;
    }

    /** A change that is lost in its error shows nothing new, unless that error is below the change before it. */
    private static boolean isSettling(List<Real> changes, int index, boolean wasSettling) {
        double size = changes.get(index).logMagnitude();
        double before = changes.get(index - 1).logMagnitude();
        return changes.get(index).sign() == 0 ? wasSettling || size < before : size < before - 1;
    }

    /**
     * A slow approach, such as that of 1 - x^-0.01, also has growing changes at first, but their growth falls off ever
     * faster. Under a power of the logarithm the growth levels off, and under a power of x it doubles at each step.
     */
    private static boolean growsSteadily(List<Real> changes) {
        double[] growth = IntStream.range(1, changes.size())
                .mapToDouble(
                        i -> changes.get(i).logMagnitude() - changes.get(i - 1).logMagnitude())
                .toArray();
        int last = growth.length - 1;
        IntToDoubleFunction drift = i -> Math.abs(growth[i] - growth[i - 1]);
        return (growth[last] > 2 && growth[last] > 1.7 * growth[last - 1])
                || IntStream.of(last - 1, last)
                        .allMatch(i -> drift.applyAsDouble(i) < Math.max(1e-12, 0.7 * drift.applyAsDouble(i - 1)));
    }
}
