package org.queuecheck.analytic.ball;

import com.google.common.math.BigIntegerMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.special.Gamma;
import org.queuecheck.model.Memo;

/** The gamma function, its incomplete forms, and what is built from them. */
public final class Gammas {
    private static final int MOST_TERMS = 50_000;
    private static final int GUARD = 8;

    /** Up to this far past its order, the series for the lower function is faster than the fraction for the upper. */
    private static final int SERIES_REACH = 12;

    private record Key(BigDecimal centre, double logRadius, boolean exact, int digits) {
        static Key of(Real x) {
            return new Key(x.centre(), x.ball().logRadius(), x.isExact(), x.digits());
        }
    }

    private static final double LOG_LARGEST_ORDER = 9;
    private static final int MOST_REMEMBERED = 10_000;
    private static final Memo<Key, Real> WEIBULL_SHAPES = new Memo<>(MOST_REMEMBERED);
    private static final Memo<Key, Real> KNOWN = new Memo<>(MOST_REMEMBERED);

    private Gammas() {}

    public static Real gamma(Real x) {
        if (x.isUnknown() || x.approximate() < -1000 || x.approximate() > 1e7) {
            return x.isInfinite() && x.sign() > 0 ? x : Real.UNKNOWN;
        }
        if (x.isWhole() && x.toDouble() <= 200) {
            if (x.sign() <= 0) {
                throw new Undefined("gamma at a pole");
            }
            return Real.of(new BigFraction(BigIntegerMath.factorial((int) x.toDouble() - 1)), x.digits());
        }
        return KNOWN.get(Key.of(x), key -> stirling(x.ball()));
    }

    /** Shifts the argument up until Stirling's series converges fast; its remainder is below its next term. */
    private static Real stirling(Real x) {
        int digits = x.digits();
        Real z = x;
        Real product = Real.ONE;
        for (double shifts = 2 * digits - x.approximate(); shifts > 0; shifts--) {
            product = product.times(z);
            z = z.plus(Real.ONE);
        }
        Real half = Real.of(BigFraction.ONE_HALF, digits);
        Real log = z.minus(half)
                .times(Elementary.log(z))
                .minus(z)
                .plus(half.times(Elementary.log(Special.pi(digits).over(half))));
        Real power = z.reciprocal();
        Real step = power.times(power);
        for (int n = 2; ; n += 2) {
            Real term =
                    Real.of(Special.bernoulli(n).divide(n * (n - 1)), digits).times(power);
            if (term.logMagnitude() < -digits || n > 2 * digits) {
                return Elementary.exp(log.widened(term.logMagnitude())).over(product);
            }
            log = log.plus(term);
            power = power.times(step);
        }
    }

    /** The integral of t^(a-1) e^-t over (0, z), for positive a. */
    public static Real lower(Real a, Real z) {
        if (a.sign() < 0 || a.isZero()) {
            throw new Undefined("gamma_lower of an order that is not positive");
        }
        if (a.sign() == 0 || a.logMagnitude() > LOG_LARGEST_ORDER) {
            return Real.UNKNOWN;
        }
        if (z.isZero() || z.isUnknown()) {
            return z;
        }
        return usesSeries(a, z) ? weight(a, z).times(series(a, z)) : gamma(a).minus(upper(a, z));
    }

    /** The integral of t^(a-1) e^-t over (z, infinity). */
    public static Real upper(Real a, Real z) {
        if (z.isUnknown() || a.logMagnitude() > LOG_LARGEST_ORDER || a.approximate() < -200) {
            return Real.UNKNOWN;
        }
        if (z.isInfinite()) {
            return z.sign() > 0 ? Real.ZERO : Real.UNKNOWN;
        }
        if (z.isZero()) {
            return a.sign() > 0 ? gamma(a) : a.sign() < 0 || a.isZero() ? Real.INFINITY : Real.UNKNOWN;
        }
        if (!usesSeries(a, z)) {
            Real weight = weight(a, z);
            if (weight.sign() != 0) {
                return weight.times(fraction(a, z));
            }
            // The fraction lies between 0 and 1 if all of z is beyond both a and 1.
            return z.minus(a.max(Real.ONE)).sign() > 0 ? weight : Real.UNKNOWN;
        }
        if (a.sign() > 0) {
            return gamma(a).minus(lower(a, z));
        }
        if (a.sign() == 0) {
            return a.isZero() ? exponentialIntegral(z) : Real.UNKNOWN;
        }
        return upper(a.plus(Real.ONE), z).minus(weight(a, z)).over(a);
    }

    public static Real erfc(Real x) {
        if (x.sign() == 0) {
            return Real.ONE.widened(x.logMagnitude() + 0.1);
        }
        Real tail = upper(Real.of(BigFraction.ONE_HALF, x.digits()), x.times(x))
                .over(Elementary.sqrt(Special.pi(x.digits())));
        return x.sign() > 0 ? tail : Real.of(2).minus(tail);
    }

    /** The Weibull shape k for which Γ(1 + 2/k) = (1 + scv) Γ(1 + 1/k)², enclosed by a change of sign. */
    public static Real weibullShape(Real scv) {
        return WEIBULL_SHAPES.get(Key.of(scv), key -> findWeibullShape(scv));
    }

    private static Real findWeibullShape(Real scv) {
        int digits = scv.digits();
        Real target = Elementary.log(Real.ONE.plus(scv.withDigits(digits + 20)));
        UnaryOperator<Real> miss =
                c -> Elementary.log(gamma(Real.ONE.plus(c).plus(c)).over(Elementary.pow(gamma(Real.ONE.plus(c)), 2)))
                        .minus(target);
        // The secant method on c = 1/k, in which the miss is increasing and convex.
        double start = aboveWeibullRoot(target.approximate());
        Real previous = Real.within(start * (1 + 1e-6), 0, digits + 20);
        Real current = Real.within(start, 0, digits + 20);
        for (int i = 0; i < 200 && current.minus(previous).logMagnitude() > current.logMagnitude() - digits; i++) {
            Real step = miss.apply(current)
                    .times(current.minus(previous))
                    .over(miss.apply(current).minus(miss.apply(previous)));
            if (step.isUnknown()) {
                break;
            }
            previous = current;
            current = Real.rounded(current.minus(step).centre(), Double.NEGATIVE_INFINITY, digits + 20);
        }
        Real margin = Real.of(new BigFraction(BigInteger.ONE, BigInteger.TEN.pow(digits)), digits)
                .times(current);
        boolean enclosed = miss.apply(current.minus(margin)).sign() < 0
                && miss.apply(current.plus(margin)).sign() > 0;
        return enclosed
                ? current.widened(margin.logMagnitude()).withDigits(digits).reciprocal()
                : Real.UNKNOWN;
    }

    /** A close start for the secant method, by halving in doubles. */
    private static double aboveWeibullRoot(double target) {
        double above = 64;
        for (double step = above / 2; step > 1e-9; step /= 2) {
            double c = above - step;
            above = Gamma.logGamma(1 + 2 * c) - 2 * Gamma.logGamma(1 + c) > target + 1e-14 ? c : above;
        }
        return above;
    }

    private static boolean usesSeries(Real a, Real z) {
        return z.approximate() < Math.max(a.approximate(), 0) + SERIES_REACH;
    }

    private static Real weight(Real a, Real z) {
        return Elementary.pow(z, a).times(Elementary.exp(z.negate()));
    }

    /** The sum over n of z^n / (a (a+1) ... (a+n)). */
    private static Real series(Real a, Real z) {
        int digits = Math.max(a.digits(), z.digits());
        double order = a.approximate();
        double logZ = Real.magnitude(z.centre());
        // Logarithms, relative to the first term. Below 0 the terms alternate, and the sum is at least e^z.
        double term = 0;
        double largest = 0;
        double leastSum = Math.min(0, z.approximate() / Math.log(10));
        for (int n = 1; n < MOST_TERMS; n++) {
            term += logZ - Math.log10(order + n);
            largest = Math.max(largest, term);
            if (term < (leastSum < 0 ? leastSum : largest) - digits - 5) {
                BigDecimal sum = nestedSeries(a.centre(), z.centre(), n, digits + GUARD);
                // The last term that matters is a product of 2n + 1 of the inputs.
                double error = Math.max(relativeError(a), relativeError(z));
                double cancellation = leastSum < 0 ? largest + Math.log10(n + 1) - Real.magnitude(sum) : 0;
                BigDecimal value = sum.divide(a.centre(), new MathContext(digits + GUARD));
                return withInputError(value, 2 * n + 1, error + cancellation, digits);
            }
        }
        return Real.UNKNOWN;
    }

    /** 1 + z / (a + 1) (1 + z / (a + 2) (...)), from the inside, as a ratio of binary numbers so that it takes one division. */
    private static BigDecimal nestedSeries(BigDecimal a, BigDecimal z, int terms, int digits) {
        FixedPoint fixed = FixedPoint.of(digits);
        BigInteger factor = fixed.from(z);
        BigInteger divisor = fixed.from(a).add(fixed.one.multiply(BigInteger.valueOf(terms)));
        BigInteger above = fixed.one;
        BigInteger below = fixed.one;
        for (int n = terms; n > 0; n--) {
            below = below.multiply(divisor);
            above = above.multiply(factor).add(below);
            int excess = below.bitLength() - fixed.bits;
            above = above.shiftRight(excess);
            below = below.shiftRight(excess);
            divisor = divisor.subtract(fixed.one);
        }
        return fixed.toDecimal(above.shiftLeft(fixed.bits).divide(below));
    }

    /** Legendre's continued fraction, by its three-term recurrences. */
    private static Real fraction(Real a, Real z) {
        int digits = Math.max(a.digits(), z.digits());
        MathContext context = new MathContext(digits + GUARD);
        BigDecimal b = z.centre().add(BigDecimal.ONE, context).subtract(a.centre(), context);
        BigDecimal[] above = {BigDecimal.ZERO, BigDecimal.ONE};
        BigDecimal[] below = {BigDecimal.ONE, b};
        // Two neighbouring convergents differ by the product of the numerators over that of their denominators.
        double logNumerators = 0;
        for (int n = 1; n < MOST_TERMS; n++) {
            BigDecimal numerator = a.centre().subtract(BigDecimal.valueOf(n)).multiply(BigDecimal.valueOf(n), context);
            b = b.add(BigDecimal.valueOf(2), context);
            for (BigDecimal[] last : List.of(above, below)) {
                BigDecimal next = b.multiply(last[1]).add(numerator.multiply(last[0]), context);
                last[0] = last[1];
                last[1] = next;
            }
            logNumerators += Real.magnitude(numerator);
            if (logNumerators - Real.magnitude(below[0]) - Real.magnitude(above[1]) < -digits - 5) {
                double error = Math.max(relativeError(z), a.ball().logRadius() - Real.magnitude(z.centre()));
                return withInputError(above[1].divide(below[1], context), 4 + Math.abs(a.approximate()), error, digits);
            }
        }
        return Real.UNKNOWN;
    }

    /** E1(z) = -γ - log z - the sum over n of (-z)^n / (n n!), whose terms alternate. */
    private static Real exponentialIntegral(Real z) {
        Real sum = Special.euler(z.digits()).plus(Elementary.log(z)).negate();
        Real power = Real.ONE;
        for (int n = 1; n <= SERIES_REACH || (power.logMagnitude() > -z.digits() && n < MOST_TERMS); n++) {
            power = power.times(z.ball()).over(Real.of(-n));
            sum = sum.minus(power.over(Real.of(n)));
        }
        return sum.widened(power.logMagnitude());
    }

    private static double relativeError(Real x) {
        return x.ball().logRadius() - Real.magnitude(x.centre());
    }

    private static Real withInputError(BigDecimal value, double sensitivity, double logError, int digits) {
        double relative = logError + Math.log10(2 * sensitivity);
        return relative < -1
                ? Real.rounded(value.round(new MathContext(digits)), Real.magnitude(value) + relative, digits)
                : Real.UNKNOWN;
    }
}
