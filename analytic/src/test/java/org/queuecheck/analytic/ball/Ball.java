package org.queuecheck.analytic.ball;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.text.Rationals;

/**
 * A random ball, and a point of it.
 *
 * @param place of the point, from -1 at the lower end to 1 at the upper
 * @param decimal whether the centre is held as a rounded decimal, and not as a rational
 */
record Ball(BigDecimal centre, BigDecimal radius, BigDecimal place, int digits, boolean decimal) {
    /** Decimals of up to six digits, from 10^{@code least} to 10^{@code most}. */
    static Arbitrary<BigDecimal> positive(int least, int most) {
        return Combinators.combine(
                        Arbitraries.integers().between(100_000, 999_999),
                        Arbitraries.integers().between(least, most - 1))
                .as((digits, power) -> BigDecimal.valueOf(digits, 5 - power));
    }

    static Arbitrary<BigDecimal> signed(int least, int most) {
        return Arbitraries.oneOf(positive(least, most), positive(least, most).map(BigDecimal::negate));
    }

    /** Whole numbers and their close neighbours, where functions have their poles, zeros and special cases. */
    static Arbitrary<BigDecimal> nearWhole(int least, int most) {
        return Combinators.combine(
                        Arbitraries.integers().between(least, most),
                        Arbitraries.oneOf(Arbitraries.just(BigDecimal.ZERO), signed(-60, -1)))
                .as((whole, miss) -> BigDecimal.valueOf(whole).add(miss));
    }

    static Arbitrary<Ball> exact(Arbitrary<BigDecimal> centres) {
        return Combinators.combine(centres, precisions())
                .as((centre, digits) -> new Ball(centre, BigDecimal.ZERO, BigDecimal.ZERO, digits, false));
    }

    /** Exact numbers, narrow balls, and balls that are so wide that they nearly or wholly reach 0. */
    static Arbitrary<Ball> around(Arbitrary<BigDecimal> centres) {
        return around(centres, Arbitraries.oneOf(positive(-50, -3), positive(-3, 1), positive(-1, 0)));
    }

    static Arbitrary<Ball> around(Arbitrary<BigDecimal> centres, Arbitrary<BigDecimal> relativeRadii) {
        Arbitrary<BigDecimal> places =
                Arbitraries.oneOf(Arbitraries.of(BigDecimal.ONE, BigDecimal.ONE.negate()), signed(-1, 0));
        Arbitrary<Ball> inexact = Combinators.combine(
                        centres, relativeRadii, places, precisions(), Arbitraries.of(false, true))
                .as((centre, share, place, digits, decimal) -> new Ball(
                        centre,
                        centre.signum() == 0 ? share : centre.abs().multiply(share, MathContext.DECIMAL32),
                        place,
                        digits,
                        decimal));
        return Arbitraries.oneOf(exact(centres), inexact, inexact);
    }

    private static Arbitrary<Integer> precisions() {
        return Arbitraries.of(20, 21, 30, 40, 57, 90);
    }

    Real real() {
        Real middle = Real.of(Rationals.of(centre), digits);
        return (decimal ? middle.ball() : middle).widened(Real.magnitude(radius));
    }

    BigDecimal point() {
        return centre.add(place.multiply(radius));
    }

    BigFraction fraction() {
        return Rationals.of(point());
    }

    /** The point, with digits to spare beyond the highest working precision and any cancellation. */
    Apfloat precise() {
        return new Apfloat(point(), 115L + point().precision());
    }

    static void assertHolds(Real ball, Apfloat truth) {
        assertHolds(ball, new BigDecimal(truth.toString()));
    }

    static void assertHolds(Real ball, BigDecimal truth) {
        assertThat(ball.isInfinite()).as("%s is infinite", truth).isFalse();
        BigDecimal centre =
                ball.isExact() ? Rationals.toDecimal(ball.toFraction(), new MathContext(200)) : ball.centre();
        double allowed = ball.isExact() ? Real.magnitude(truth) - ball.digits() - 10 : ball.logRadius();
        assertThat(Real.magnitude(centre.subtract(truth, MathContext.DECIMAL64)))
                .as("the distance from %s to %s", ball, truth.round(MathContext.DECIMAL128))
                .isLessThanOrEqualTo(allowed);
        assertThat(ball.sign()).isIn(0, truth.signum());
    }

    /** All but so many of the working digits are known. */
    static void assertTight(Real ball, int digits, int lost) {
        assertThat(ball.isUnknown()).isFalse();
        assertThat(ball.logRadius())
                .as("the radius of %s", ball)
                .isLessThanOrEqualTo(ball.logMagnitude() - digits + lost);
    }
}
