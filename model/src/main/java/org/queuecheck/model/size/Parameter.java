package org.queuecheck.model.size;

import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.special.Gamma;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Rationals;

/** A parameter of a shape: its exact definition, which may be irrational, and the nearest double. */
public record Parameter(Formula exact, double value) {
    static Parameter of(BigFraction value) {
        return new Parameter(Formula.of(value), Rationals.toDouble(value));
    }

    Parameter times(BigFraction factor) {
        if (exact instanceof Formula.Constant constant) {
            return of(constant.value().multiply(factor));
        }
        return new Parameter(Formula.of(factor).times(exact), Rationals.toDouble(factor) * value);
    }

    /** The Weibull shape k with this squared coefficient of variation: Γ(1 + 2/k) = (1 + scv) Γ(1 + 1/k)². */
    static Parameter weibullShape(BigFraction scv) {
        if (scv.equals(BigFraction.ONE)) {
            return of(scv);
        }
        double target = Math.log1p(Rationals.toDouble(scv));
        double inverse = new BrentSolver(1e-16, 0, 0).solve(10_000, c -> logSecondMomentRatio(c) - target, 1e-7, 200);
        return new Parameter(Builtin.WEIBULL_SHAPE.of(Formula.of(scv)), 1 / inverse);
    }

    private static double logSecondMomentRatio(double c) {
        if (c >= 0.2) {
            return Gamma.logGamma(1 + 2 * c) - 2 * Gamma.logGamma(1 + c);
        }
        // Near 0 the two logarithms cancel. Euler's product gives the difference as a sum of positive terms,
        // -log(1 - (c / (n + c))^2), whose tail is summed by the Euler-Maclaurin formula.
        int terms = 2000;
        double rest = 1 / (terms + 0.5 + c);
        double sum = c * c * (rest + rest * rest * rest * (c * c / 6 - 1.0 / 12));
        for (int n = terms; n >= 1; n--) {
            sum -= Math.log1p(-Math.pow(c / (n + c), 2));
        }
        return sum;
    }
}
