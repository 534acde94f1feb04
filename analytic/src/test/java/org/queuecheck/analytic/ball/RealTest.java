package org.queuecheck.analytic.ball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.queuecheck.model.text.Rationals;

/** Each ball must hold the value that Apfloat gives with many more digits, and must be tight. */
class RealTest {
    private static Real real(String text) {
        return Real.of(Rationals.parse(text), 40);
    }

    private static Apfloat precise(String text) {
        return new Apfloat(text, 90);
    }

    private static void assertEncloses(Real ball, Apfloat truth, int correctDigits) {
        BigDecimal expected = new BigDecimal(truth.toString());
        assertThat(Real.magnitude(ball.centre().subtract(expected, MathContext.DECIMAL64)))
                .isLessThanOrEqualTo(ball.logRadius());
        assertThat(ball.logRadius()).isLessThan(Real.magnitude(expected) - correctDigits);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-30", "0.3", "1.001", "7.5", "12345.678"})
    void elementaryFunctionsAndGamma(String x) {
        assertEncloses(
                Elementary.exp(real(x).negate()), ApfloatMath.exp(precise(x).negate()), 33);
        assertEncloses(Elementary.log(real(x)), ApfloatMath.log(precise(x)), 33);
        assertEncloses(Elementary.pow(real(x), real("-2.6")), ApfloatMath.pow(precise(x), precise("-2.6")), 33);
        assertEncloses(Gammas.gamma(real(x)), ApfloatMath.gamma(precise(x)), 30);
    }

    @ParameterizedTest
    @CsvSource({"0.01,1e-20", "2,11.5", "3,40", "2.6,15", "1000.5,990", "1000.5,1100", "0,0.5", "0,30", "-0.5,2", "-1,3"
    })
    void incompleteGamma(String a, String z) {
        assertEncloses(Gammas.upper(real(a), real(z)), ApfloatMath.gamma(precise(a), precise(z)), 24);
        if (real(a).sign() > 0) {
            assertEncloses(
                    Gammas.lower(real(a), real(z)),
                    ApfloatMath.gamma(precise(a)).subtract(ApfloatMath.gamma(precise(a), precise(z))),
                    24);
        }
    }

    @Test
    void theWeibullShapeWithScvFiveIsOneHalf() {
        assertEncloses(Gammas.weibullShape(real("5")), precise("0.5"), 35);
    }

    @Test
    void rationalArithmeticIsExactAndCancellationShows() {
        assertThat(real("1/3").times(real("3")).minus(Real.ONE).isZero()).isTrue();
        Real lost = Elementary.exp(real("1e-50")).minus(Real.ONE);
        assertThat(lost.sign()).isZero();
        assertThat(Real.ONE.over(lost).isUnknown()).isTrue();
    }

    @Test
    void indeterminateFormsAreUndefined() {
        assertThatThrownBy(() -> Real.INFINITY.minus(Real.INFINITY)).isInstanceOf(Undefined.class);
        assertThatThrownBy(() -> Real.ONE.over(Real.ZERO)).isInstanceOf(Undefined.class);
    }

    /** The absolute values of the numbers within 3 of 2, or of -2, fill the range from 0 to 5. */
    @ParameterizedTest
    @ValueSource(doubles = {-2, 2})
    void theAbsoluteValueOfABallAroundZeroReachesItsFarEnd(double centre) {
        Real absolute = Real.within(centre, 3, 40).abs();
        assertThat(absolute.minus(real("5")).sign()).isZero();
        assertThat(absolute.sign()).isZero();
    }

    /** The larger of two numbers ranges from the higher lower end to the higher upper end, at any scale. */
    @Test
    void theMaximumOfTwoBallsReachesBothItsEndsAndNoFurther() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 2000; trial++) {
            Real scale = real("1e" + random.nextInt(-60, 60));
            Real anchor = random.nextBoolean() ? Real.ZERO : real("1/3");
            double[] centres = random.doubles(2, -1, 1).toArray();
            double[] radii =
                    random.doubles(2, -1, 2).map(radius -> Math.max(radius, 0)).toArray();
            Real[] balls = new Real[2];
            Arrays.setAll(
                    balls,
                    i -> Real.within(centres[i], radii[i], 120).times(scale).plus(anchor));
            Real larger = balls[0].max(balls[1]).minus(anchor).over(scale);
            double radius = Math.pow(10, larger.logRadius());
            double low = Math.max(centres[0] - radii[0], centres[1] - radii[1]);
            double high = Math.max(centres[0] + radii[0], centres[1] + radii[1]);
            assertThat(larger.toDouble() - radius).isBetween(low - 1e-3, low);
            assertThat(larger.toDouble() + radius).isBetween(high, high + 1e-3);
        }
    }

    @Test
    void anInfinityThatCannotWinLeavesTheOtherOperand() {
        assertThat(Real.INFINITY.min(Real.UNKNOWN).isUnknown()).isTrue();
        assertThat(Real.INFINITY.negate().max(Real.UNKNOWN).isUnknown()).isTrue();
        assertThat(Real.INFINITY.min(real("3")).toDouble()).isEqualTo(3);
        assertThat(Real.INFINITY.max(Real.UNKNOWN).isInfinite()).isTrue();
    }

    /** The integral of e^-t over (0, -60) is 1 - e^60. */
    @Test
    void theIncompleteGammaOfANegativeArgumentShowsItsCancellation() {
        assertEncloses(Gammas.lower(real("1"), real("-60")), precise("1").subtract(ApfloatMath.exp(precise("60"))), 5);
    }
}
