package org.queuecheck.analytic.evaluate;

import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;

/**
 * Integrals, sums, limits and derivatives. Samples give them quickly, but can miss a narrow or distant feature. An
 * evaluator that is {@link Evaluator#enclosing} samples only a formula that meets the {@link SamplingCriterion}.
 */
public final class Calculus {
    /** An enclosure whose relative error is below 10 to this power is not worth sharpening by samples. */
    private static final double LOG_SHARP = -10;

    private static final BigFraction NEAR = new BigFraction(10).pow(-15);

    private Calculus() {}

    public static boolean isCalledBy(Formula formula) {
        return formula.calls(Builtin.Kind.CALCULUS);
    }

    /** As against a metric or a function of the size law. */
    static boolean isMathematics(Formula formula) {
        return !(formula instanceof Formula.Call call)
                || call.calls(Builtin.Kind.ELEMENTARY)
                || call.calls(Builtin.Kind.SPECIAL)
                || call.calls(Builtin.IF)
                || isCalledBy(call);
    }

    /** Whether the variable passes through no metric, function of the size law or calculus. */
    static boolean isElementary(Formula formula, String variable) {
        return formula.parts().noneMatch(part -> part.uses(variable) && (isCalledBy(part) || !isMathematics(part)));
    }

    static Real value(Evaluator evaluator, Formula.Call call) {
        if (!evaluator.encloses()
                || evaluator.certifies()
                || (call.calls(Builtin.SUM) && !evaluator.value(call.operand(3)).isInfinite())) {
            return compute(evaluator, call);
        }
        Evaluator sampling = evaluator.sampling();
        boolean maySample = SamplingCriterion.isMet(sampling, call, ends(sampling, call));
        if (maySample && !isElementary(call.operand(0), call.operand(1).toString())) {
            return compute(sampling, call);
        }
        Real enclosed = compute(evaluator, call);
        if (!maySample || enclosed.isExact() || enclosed.logRadius() < enclosed.logMagnitude() + LOG_SHARP) {
            return enclosed;
        }
        Real sampled = compute(sampling, call);
        return !sampled.isUnknown() && Branches.gap(sampled, enclosed).sign() == 0 ? sampled : enclosed;
    }

    private static Real compute(Evaluator evaluator, Formula.Call call) {
        return switch ((Builtin) call.head()) {
            case INTEGRAL -> new Integral(evaluator, call).value();
            case SUM -> Summation.sum(evaluator, call);
            case LIMIT -> Limits.limit(evaluator, call);
            case DIFF -> Derivative.of(evaluator, call);
            default -> Real.UNKNOWN;
        };
    }

    /** Finite points just inside the range of the variable. */
    private static List<Real> ends(Evaluator evaluator, Formula.Call call) {
        if (call.calls(Builtin.DIFF)) {
            return List.of(evaluator.value(call.operand(1)));
        }
        Real near = evaluator.of(NEAR);
        return call.operands().stream()
                .skip(2)
                .map(evaluator::value)
                .map(end -> end.isInfinite() ? Real.of(end.sign()).over(near) : end.isZero() ? near : end)
                .map(end -> end.minus(end.times(near)))
                .toList();
    }
}
