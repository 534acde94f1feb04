package org.queuecheck.analytic.ball;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.queuecheck.analytic.enclosure.Interval;
import org.queuecheck.analytic.evaluate.Budget;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.law.Law;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.Sizes;

/** Inputs that random balls seldom reach. */
class EdgesTest {
    private static Real value(String formula) {
        return Evaluator.about(new Law(Sizes.parse("discrete(1:0.75,3:0.25)"), 40), new Budget(10_000))
                .value(Formula.parse(formula));
    }

    /** Γ(a, 0) is about 1 / a. */
    @Test
    void anOrderThatMayBePositiveGivesNoInfinity() {
        Ball.assertHolds(value("gamma_upper(exp(1e-50) - 1, 0)"), new BigDecimal("1e50"));
    }

    @Test
    void theUpperGammaFromMinusInfinityIsNotZero() {
        assertThat(value("gamma_upper(1, -inf)").isZero()).isFalse();
    }

    /** E1(0.1) = 1.82. */
    @Test
    void theUpperGammaOfAWideBallReachesItsNearEnd() {
        Ball.assertHolds(Gammas.upper(Real.ZERO, Real.within(20, 19.9, 20)), new BigDecimal("1.82"));
    }

    /** Li_s(z) is about Γ(1 - s) (-log z)^(s - 1), which for s = -9.5 and z = 0.53 is 1.3e8. */
    @Test
    void thePolylogOfAWideBallReachesItsFarEnd() {
        Ball.assertHolds(
                Special.polylog(Real.of(new BigFraction(-19, 2), 20), Real.within(0.28, 0.25, 20)),
                new BigDecimal("1.3e8"));
    }

    /** The exponent over log 10 is -290629867289656.1231. */
    @Test
    void theBoundOnATinyExponentialIsRoundedUp() {
        assertThat(new BigDecimal(value("exp(-6.692e14)").logRadius()))
                .isGreaterThan(new BigDecimal("-290629867289656.1231"));
    }

    @Test
    void theLeastDoubleIsNotZero() {
        assertThat(new Interval(Double.MIN_VALUE, Double.MIN_VALUE).toReal().isZero())
                .isFalse();
    }

    /** No job is smaller than the least size, and the prover's closed form says so too. */
    @Test
    void anIntegralDownFromTheLeastSizeHasNoAtom() {
        assertThat(value("integral(pdf(t), t, min_size, 1/2)").isZero()).isTrue();
    }
}
