package org.queuecheck.analytic.evaluate;

import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;

/** Values whose bounds rest on no samples, as a proof needs them. Not for use by several threads. */
public final class Certified {
    private static final Formula POLYLOG = Formula.parse("sum(z^k / k^s, k, 1, inf)");

    private final Evaluator evaluator;
    private final boolean shifted;

    /** {@code extension} must be as rigorous. */
    public Certified(SizeLaw sizes, int digits, Budget budget, Evaluator.Extension extension) {
        evaluator = Evaluator.about(new Law(sizes, digits), budget)
                .extendedBy(extension)
                .with(Evaluator.Rigour.CERTIFIED);
        shifted = sizes.continuousParts().stream().anyMatch(part -> part.shift().signum() != 0);
    }

    public Certified(SizeLaw sizes, int digits, Budget budget) {
        this(sizes, digits, budget, (call, unused) -> Real.UNKNOWN);
    }

    /** The value at these values of the variables. It is unknown where it has no such bound, or there is none. */
    public Real value(Formula formula, Map<String, BigFraction> point) {
        // These two are otherwise found by a quadrature whose error is estimated.
        if (shifted && formula.parts().anyMatch(Certified::mayBeInverseMoment)) {
            return Real.UNKNOWN;
        }
        Formula rigorous = formula.rewrite(part -> part.calls(Builtin.POLYLOG)
                ? POLYLOG.with(Map.of("s", part.operand(0), "z", part.operand(1)))
                : part instanceof Formula.Constant number ? Formula.of(number.value()) : part);
        Evaluator here = evaluator;
        for (Map.Entry<String, BigFraction> variable : point.entrySet()) {
            here = here.with(variable.getKey(), here.of(variable.getValue()));
        }
        try {
            return here.value(rigorous);
        } catch (Undefined noValue) {
            return Real.UNKNOWN;
        }
    }

    private static boolean mayBeInverseMoment(Formula part) {
        return (part.calls(Builtin.MOMENT_BELOW) || part.calls(Builtin.MOMENT_ABOVE))
                && !(part.operand(0) instanceof Formula.Constant order
                        && order.value().signum() >= 0);
    }
}
