package org.queuecheck.analytic.ball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.queuecheck.analytic.ball.Ball.assertHolds;
import static org.queuecheck.analytic.ball.Ball.assertTight;

import java.math.BigDecimal;
import java.math.MathContext;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.hipparchus.fraction.BigFraction;

/** A function of a ball must hold Apfloat's value at any point of the ball, and be tight if the ball is a point. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
class FunctionsTest {
    /** The digits for functions that Apfloat is slow at. The last ten are not relied on. */
    private static final int ROUGH = 52;

    private static void assertHoldsRoughly(Real ball, Apfloat truth) {
        assertHolds(ball.widened(truth.scale() + 10.0 - ROUGH), truth);
    }

    @Provide
    Arbitrary<Ball> exponents() {
        return Ball.around(Arbitraries.oneOf(Ball.signed(-120, 0), Ball.signed(-1, 2), Ball.signed(2, 8)));
    }

    @Property(tries = 150, seed = "1")
    void exp(@ForAll("exponents") Ball x) {
        Real value = Elementary.exp(x.real());
        assertHolds(value, ApfloatMath.exp(x.precise()));
        if (x.real().isExact() && !value.isUnknown()) {
            assertTight(value, x.digits(), 3 + (int) Math.max(0, x.real().logMagnitude() + 1));
        }
    }

    @Provide
    Arbitrary<Ball> positive() {
        return Ball.around(Arbitraries.oneOf(Ball.positive(-400, 400), Ball.positive(-1, 1), Ball.nearWhole(1, 1)))
                .filter(ball -> ball.point().signum() > 0);
    }

    @Property(tries = 200, seed = "1")
    void log(@ForAll("positive") Ball x) {
        Real value = Elementary.log(x.real());
        assertHolds(value, ApfloatMath.log(x.precise()));
        if (x.real().isExact()) {
            assertThat(value.logRadius()).isLessThan(5.0 - x.digits());
        }
    }

    @Provide
    Arbitrary<Ball> powers() {
        return Ball.around(Arbitraries.oneOf(
                Ball.signed(-3, 2),
                Ball.nearWhole(-3, 3),
                Arbitraries.integers().between(-5, 5).map(halves -> BigDecimal.valueOf(5L * halves, 1))));
    }

    @Property(tries = 100, seed = "1")
    void pow(@ForAll("positive") Ball base, @ForAll("powers") Ball power) {
        Assume.that(power.point().signum() != 0);
        assertHolds(Elementary.pow(base.real(), power.real()), ApfloatMath.pow(base.precise(), power.precise()));
    }

    @Property(tries = 100, seed = "1")
    void theRootOfASquareIsTheNumber(@ForAll("positive") Ball x) {
        assertHolds(Elementary.sqrt(x.real().times(x.real())), x.point());
    }

    @Provide
    Arbitrary<Ball> offThePoles() {
        return Ball.around(Arbitraries.oneOf(
                        Ball.signed(-30, 0), Ball.signed(0, 2), Ball.positive(2, 6), Ball.nearWhole(-4, 4)))
                .filter(ball -> ball.point().signum() > 0 || !ball.fraction().isInteger());
    }

    @Property(tries = 25, seed = "1")
    void gamma(@ForAll("offThePoles") Ball x) {
        Real value = Gammas.gamma(x.real());
        if (!value.isUnknown()) {
            assertHolds(value, ApfloatMath.gamma(x.precise()));
        }
        if (x.real().isExact() && x.centre().doubleValue() > 1e-30) {
            assertTight(value, x.digits(), 11);
        }
    }

    @Provide
    Arbitrary<Ball> orders() {
        return Ball.around(Arbitraries.oneOf(
                Ball.signed(-2, 1),
                Ball.positive(1, 3),
                Arbitraries.integers().between(-3, 5).map(BigDecimal::valueOf)));
    }

    /** Most lie on either side of the switch from the series to the continued fraction. */
    @Provide
    Arbitrary<Ball> limits() {
        return Ball.around(Arbitraries.oneOf(Ball.positive(-20, 0), Ball.positive(0, 2), Ball.positive(1, 3)))
                .filter(ball -> ball.point().signum() > 0);
    }

    @Property(tries = 8, seed = "1")
    void upperGamma(@ForAll("orders") Ball a, @ForAll("limits") Ball z) {
        Real upper = Gammas.upper(a.real(), z.real());
        Assume.that(!upper.isUnknown());
        assertHoldsRoughly(
                upper,
                ApfloatMath.gamma(a.precise().precision(ROUGH), z.precise().precision(ROUGH)));
    }

    @Property(tries = 100, seed = "1")
    void lowerGammaHoldsItsSeries(@ForAll("orders") Ball a, @ForAll("limits") Ball z) {
        Assume.that(a.real().sign() > 0);
        MathContext context = new MathContext(120);
        BigDecimal term = BigDecimal.ONE.divide(a.point(), context);
        BigDecimal sum = term;
        for (int n = 1; Real.magnitude(term) > Real.magnitude(sum) - 120; n++) {
            term = term.multiply(z.point()).divide(a.point().add(BigDecimal.valueOf(n)), context);
            sum = sum.add(term, context);
        }
        Apfloat weight = ApfloatMath.exp(
                a.precise().multiply(ApfloatMath.log(z.precise())).subtract(z.precise()));

        Real lower = Gammas.lower(a.real(), z.real());

        assertHolds(lower, weight.multiply(new Apfloat(sum, 120)));
        if (a.real().isExact() && z.real().isExact()) {
            assertTight(lower, Math.min(a.digits(), z.digits()), 8);
        }
    }

    @Provide
    Arbitrary<Ball> orderNearWhole() {
        return Ball.around(Ball.nearWhole(-3, 4), Ball.positive(-60, -3));
    }

    /** Γ(a + 1, z) = a Γ(a, z) + z^a e^-z, at orders for which Apfloat is slow. */
    @Property(tries = 150, seed = "1")
    void theIncompleteGammaMeetsItsRecurrence(@ForAll("orderNearWhole") Ball order, @ForAll("limits") Ball limit) {
        Real a = order.real();
        Real z = limit.real();
        Real weight = Elementary.pow(z, a).times(Elementary.exp(z.negate()));
        assertHolds(
                Gammas.upper(a.plus(Real.ONE), z)
                        .minus(a.times(Gammas.upper(a, z)))
                        .minus(weight),
                BigDecimal.ZERO);
    }

    @Provide
    Arbitrary<Ball> deviates() {
        return Ball.around(Arbitraries.oneOf(Ball.signed(-40, 0), Ball.signed(0, 1), Ball.signed(-1, 2)));
    }

    @Property(tries = 20, seed = "1")
    void erfc(@ForAll("deviates") Ball x) {
        assertHoldsRoughly(Gammas.erfc(x.real()), ApfloatMath.erfc(x.precise().precision(ROUGH)));
    }

    @Provide
    Arbitrary<Ball> shapes() {
        return Ball.exact(Ball.positive(-1, 2)).filter(ball -> ball.digits() <= 40);
    }

    @Property(tries = 3, seed = "1")
    void theWeibullShapeIsFoundAgainFromItsScv(@ForAll("shapes") Ball shape) {
        Apfloat inverse = Apfloat.ONE.divide(shape.precise().precision(60));
        Apfloat mean = ApfloatMath.gamma(Apfloat.ONE.add(inverse));
        Apfloat scv = ApfloatMath.gamma(Apfloat.ONE.add(inverse).add(inverse))
                .divide(mean.multiply(mean))
                .subtract(Apfloat.ONE);
        Real found = Gammas.weibullShape(
                new Ball(new BigDecimal(scv.toString()), BigDecimal.ZERO, BigDecimal.ZERO, shape.digits(), false)
                        .real());
        assertHolds(found, shape.point());
        assertTight(found, shape.digits(), 3);
    }

    /** Negative fractions are left out: Apfloat itself gives those, and takes seconds. */
    @Provide
    Arbitrary<Ball> polylogOrders() {
        return Ball.exact(Arbitraries.oneOf(
                        Ball.positive(-1, 1),
                        Arbitraries.integers().between(-6, 6).map(BigDecimal::valueOf)))
                .filter(ball -> ball.digits() <= 40);
    }

    @Provide
    Arbitrary<Ball> withinTheUnitDisc() {
        return Ball.around(Arbitraries.oneOf(Ball.signed(-1, 0), Ball.signed(-70, 0)))
                .filter(ball -> ball.digits() <= 40 && Math.abs(ball.point().doubleValue()) < 0.4);
    }

    @Property(tries = 10, seed = "1")
    void polylogHoldsItsSeries(@ForAll("polylogOrders") Ball order, @ForAll("withinTheUnitDisc") Ball z) {
        Real value = Special.polylog(order.real(), z.real());
        Apfloat s = order.precise().precision(60);
        Apfloat power = z.precise();
        Apfloat sum = power;
        Apfloat term = power;
        for (int k = 2; term.scale() > sum.scale() - 60; k++) {
            power = power.multiply(z.precise());
            term = s.signum() == 0 ? power : power.divide(ApfloatMath.pow(new Apfloat(k, 60), s));
            sum = sum.add(term);
        }
        assertHolds(value, sum);
    }

    @Provide
    Arbitrary<Ball> belowOne() {
        return Ball.exact(Arbitraries.oneOf(
                        Ball.positive(0, 60).map(BigDecimal::negate),
                        Ball.positive(-30, 0).map(BigDecimal.ONE::subtract)))
                .filter(ball -> ball.digits() <= 40);
    }

    /** Li_1(z) = -log(1 - z), though it is integrated like any other positive order. */
    @Property(tries = 5, seed = "1")
    void polylogOfOrderOneIsALogarithm(@ForAll("belowOne") Ball z) {
        assertHolds(
                Special.polylog(Real.ONE, z.real()),
                ApfloatMath.log(Apfloat.ONE.subtract(z.precise())).negate());
    }

    /** 1 / (t - p), with the pole just outside the disc, is about the hardest function that the rule admits. */
    @Property(tries = 40, seed = "1")
    void theGaussRuleErrsByNoMoreThanItsBound(
            @ForAll @IntRange(min = 1, max = 300) int percentBeyond,
            @ForAll @IntRange(min = -20, max = 20) int scale,
            @ForAll @IntRange(min = 1, max = 3) int twenties) {
        int digits = 20 * twenties;
        Gauss rule = Gauss.of(digits);
        Real half = Real.of(new BigFraction(10).pow(scale), digits);
        int percentToPole = 100 * Gauss.REACH + percentBeyond;
        Real toPole = half.times(Real.of(new BigFraction(percentToPole, 100), digits));
        Real middle = half.times(Real.of(7));
        double logLargest = Math.log10(100.0 / percentBeyond) - scale;

        Real integral = rule.apply(t -> t.minus(middle).plus(toPole).reciprocal(), middle, half)
                .widened(rule.logError(logLargest, half));

        assertHolds(
                integral,
                ApfloatMath.log(new Apfloat(percentToPole + 100L, 90).divide(new Apfloat(percentToPole - 100L, 90))));
        assertThat(integral.logRadius()).isLessThan(Quadrature.logTolerance(digits));
    }
}
