package org.queuecheck.analytic.ball;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.text.Rationals;

/** The elementary functions. Apfloat has them too, but at these precisions takes 100 times as long. */
public final class Elementary {
    private static final int GUARD = 5;
    private static final double LARGEST_EXPONENT = 5e8;
    private static final Map<Integer, BigDecimal> LOG_TEN = new ConcurrentHashMap<>();

    private Elementary() {}

    public static Real exp(Real x) {
        if (x.isZero() || x.isInfinite() || x.isUnknown()) {
            return x.isZero() ? Real.ONE.withDigits(x.digits()) : x.sign() < 0 ? Real.ZERO : x;
        }
        double radius = Math.pow(10, x.logRadius());
        double centre = x.approximate();
        if (Math.abs(centre) > LARGEST_EXPONENT || radius > 0.5) {
            boolean farBelow = x.sign() < 0 && x.logMagnitude() > 18 && x.logRadius() < x.logMagnitude() - 1;
            double upperEnd = x.toDouble() + radius + 8 * Math.ulp(Math.abs(x.toDouble()) + radius);
            return Real.ZERO.widened(farBelow ? -1e17 : upperEnd / Math.log(10));
        }
        BigDecimal logTen = logTen(x.digits() + 15);
        int tens = (int) Math.floor(centre / Math.log(10));
        BigDecimal reduced =
                x.centre().subtract(logTen.multiply(BigDecimal.valueOf(tens)), new MathContext(x.digits() + 15));
        BigDecimal value = FixedPoint.of(x.digits() + GUARD)
                .exp(reduced)
                .scaleByPowerOfTen(tens)
                .round(new MathContext(x.digits()));
        // e^r - 1 < 2r for r < 1/2.
        return Real.rounded(value, Real.magnitude(value) + x.ball().logRadius() + Math.log10(2), x.digits());
    }

    public static Real log(Real x) {
        if (x.sign() < 0 || x.isZero()) {
            throw new Undefined("the logarithm or a fractional power of a number that is not positive");
        }
        if (x.isInfinite() || x.minus(Real.ONE).isZero()) {
            return x.isInfinite() ? x : Real.ZERO;
        }
        double relative = x.ball().logRadius() - Real.magnitude(x.centre());
        if (!(relative < -0.4)) {
            return Real.UNKNOWN;
        }
        int tens = (int) Math.round(Real.magnitude(x.centre()));
        BigDecimal value = smallLog(x.centre().scaleByPowerOfTen(-tens), x.digits() + GUARD)
                .add(logTen(x.digits() + 15).multiply(BigDecimal.valueOf(tens)), new MathContext(x.digits()));
        return Real.rounded(value, relative + Math.log10(2), x.digits());
    }

    public static Real sqrt(Real x) {
        return pow(x, Real.of(BigFraction.ONE_HALF, 0));
    }

    public static Real pow(Real base, Real exponent) {
        if (base.isUnknown() || exponent.isUnknown()) {
            return Real.UNKNOWN;
        }
        if (exponent.isWhole() && exponent.logMagnitude() < 9) {
            return pow(base, exponent.toFraction().getNumeratorAsInt());
        }
        if (base.isZero() && exponent.sign() < 0) {
            throw new Undefined("division by zero");
        }
        if (base.sign() == 0) {
            if (exponent.sign() <= 0 || exponent.isInfinite()) {
                return Real.UNKNOWN;
            }
            Real largest = base.isZero()
                    ? base
                    : exp(exponent.times(Real.within((base.logMagnitude() + 1e-3) * Math.log(10), 0, 20)));
            return Real.ZERO.widened(largest.logMagnitude());
        }
        if (base.isExact()
                && base.sign() > 0
                && exponent.isExact()
                && exponent.toFraction().getDenominator().equals(BigInteger.TWO)) {
            BigFraction square = base.toFraction();
            BigFraction root = new BigFraction(
                    square.getNumerator().sqrt(), square.getDenominator().sqrt());
            if (root.multiply(root).equals(square)) {
                return pow(Real.of(root, base.digits()), exponent.plus(exponent));
            }
        }
        return exp(exponent.times(log(base.withLeastDigits(exponent.digits()))));
    }

    public static Real pow(Real base, int exponent) {
        if (exponent <= 1) {
            return exponent == 1 ? base : exponent == 0 ? Real.ONE : pow(base.reciprocal(), -exponent);
        }
        Real half = pow(base, exponent / 2);
        return exponent % 2 == 0 ? half.times(half) : half.times(half).times(base);
    }

    /** Where the ball holds a step, the result covers both sides. */
    public static Real floor(Real x) {
        if (x.isInfinite() || x.isUnknown() || x.logMagnitude() > x.digits()) {
            return x.widened(0);
        }
        BigDecimal near = x.logMagnitude() < -1 ? BigDecimal.ZERO : x.centre().setScale(0, RoundingMode.HALF_UP);
        Real nearest = Real.of(Rationals.of(near), x.digits());
        Real past = x.minus(nearest);
        if (past.logRadius() > -1) {
            return x.widened(0);
        }
        return past.sign() < 0
                ? nearest.minus(Real.ONE)
                : past.sign() > 0 || past.isZero() ? nearest : nearest.widened(0);
    }

    private static BigDecimal logTen(int digits) {
        return LOG_TEN.computeIfAbsent(digits, count -> smallLog(BigDecimal.TEN, count));
    }

    /** Halley's iteration, which triples the digits of a double's logarithm at each step. */
    private static BigDecimal smallLog(BigDecimal x, int digits) {
        MathContext context = new MathContext(digits + 2);
        BigDecimal log = BigDecimal.valueOf(Math.round(1e17 * StrictMath.log(Real.approximate(x))), 17);
        for (int correct = 15; correct < digits; correct *= 3) {
            BigDecimal power = FixedPoint.of(digits + 2).exp(log);
            BigDecimal miss = x.subtract(power);
            log = log.add(miss.add(miss).divide(x.add(power), context), context);
        }
        return log;
    }
}
