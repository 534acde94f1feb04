package org.queuecheck.analytic.ball;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apfloat.Apcomplex;
import org.apfloat.ApcomplexMath;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.ApfloatRuntimeException;
import org.apfloat.AprationalMath;
import org.hipparchus.fraction.BigFraction;

/** Constants and the polylogarithm, for which Apfloat is used. */
public final class Special {
    private static final Map<Integer, Real> PI = new ConcurrentHashMap<>();
    private static final Map<Integer, Real> EULER = new ConcurrentHashMap<>();
    private static final Map<Integer, BigFraction> BERNOULLI = new ConcurrentHashMap<>();

    private Special() {}

    public static Real pi(int digits) {
        return PI.computeIfAbsent(digits, count -> toReal(ApfloatMath.pi(count + 5L), count));
    }

    static Real euler(int digits) {
        return EULER.computeIfAbsent(digits, count -> toReal(ApfloatMath.euler(count + 5L), count));
    }

    static BigFraction bernoulli(int index) {
        return BERNOULLI.computeIfAbsent(index, n -> {
            var number = AprationalMath.bernoulli(n);
            return new BigFraction(
                    number.numerator().toBigInteger(), number.denominator().toBigInteger());
        });
    }

    /** Li_s(z), for an exact order from -50 to 50. */
    public static Real polylog(Real order, Real z) {
        Real toOne = Real.ONE.minus(z);
        if (toOne.sign() < 0) {
            throw new Undefined("polylog beyond 1");
        }
        if (!order.isExact() || order.logMagnitude() > 1.7 || !(z.logMagnitude() < 100)) {
            return Real.UNKNOWN;
        }
        if (toOne.isZero()) {
            return order.minus(Real.ONE).sign() > 0 ? zeta(order, z.digits()) : Real.INFINITY;
        }
        if (toOne.sign() == 0) {
            return Real.UNKNOWN;
        }
        if (z.logMagnitude() < -z.digits() - 20) {
            return z.widened(2 * z.logMagnitude() + 16);
        }
        if (order.sign() > 0) {
            return boseIntegral(order, z);
        }
        if (order.toFraction().isInteger()) {
            return rationalPolylog(-order.toFraction().intValue(), z.over(toOne));
        }
        // The derivative is Li_(s-1)(z) / z. It is taken at the centre, which serves only a narrow ball.
        if (z.logRadius() > Math.min(z.logMagnitude(), toOne.logMagnitude()) - 10) {
            return Real.UNKNOWN;
        }
        Real slope = at(order.minus(Real.ONE), z, 20).over(z);
        return at(order, z, z.digits()).widened(slope.logMagnitude() + z.ball().logRadius() + 1);
    }

    /** For s up to 2, ζ(s) is within (s - 1) / 10 of 1 / (s - 1) + γ. */
    private static Real zeta(Real order, int digits) {
        Real above = order.minus(Real.ONE).withDigits(digits);
        double decades = -above.logMagnitude();
        Supplier<Real> nearThePole = () -> decades < 0
                ? Real.UNKNOWN
                : above.reciprocal().plus(euler(digits)).widened(-decades - 1);
        if (2 * decades > digits) {
            return nearThePole.get();
        }
        try {
            return toReal(ApfloatMath.zeta(toApfloat(order, digits + (int) Math.max(decades, 0))), digits);
        } catch (ApfloatRuntimeException | ArithmeticException e) {
            return nearThePole.get();
        }
    }

    /** Li_(-n)(z) is the sum of k! S(n+1, k+1) w^(k+1), where w = z / (1 - z) and S counts partitions of a set. */
    private static Real rationalPolylog(int n, Real w) {
        // z d/dz takes w^k to k (w^k + w^(k+1)).
        BigFraction[] coefficients = new BigFraction[n + 2];
        Arrays.fill(coefficients, BigFraction.ZERO);
        coefficients[1] = BigFraction.ONE;
        for (int step = 1; step <= n; step++) {
            for (int k = step + 1; k >= 1; k--) {
                coefficients[k] = coefficients[k].multiply(k).add(coefficients[k - 1].multiply(k - 1));
            }
        }
        Real sum = Real.ZERO;
        for (int k = n + 1; k >= 1; k--) {
            sum = sum.plus(Real.of(coefficients[k], w.digits())).times(w);
        }
        return sum;
    }

    /** Γ(s) Li_s(z) is the integral of t^(s-1) z / (e^t - z), which takes a hundredth of Apfloat's time. */
    private static Real boseIntegral(Real order, Real z) {
        UnaryOperator<Real> integrand = t -> {
            Real damped = z.times(Elementary.exp(t.negate()));
            return Elementary.pow(t, order.minus(Real.ONE)).times(damped).over(Real.ONE.minus(damped));
        };
        BinaryOperator<Real> over =
                (from, to) -> new Quadrature(integrand, from, to, z.digits(), Double.NEGATIVE_INFINITY).integrate();
        return over.apply(Real.ZERO, order)
                .plus(over.apply(order, Real.INFINITY))
                .over(Gammas.gamma(order));
    }

    private static Real at(Real order, Real z, int digits) {
        int working = z.digits() + 20;
        try {
            Apcomplex value = ApcomplexMath.polylog(toApfloat(order, working), toApfloat(z, working));
            return toReal(value.real(), digits);
        } catch (ApfloatRuntimeException | ArithmeticException e) {
            return Real.UNKNOWN;
        }
    }

    private static Apfloat toApfloat(Real value, int digits) {
        return new Apfloat(value.withDigits(digits + 5).centre(), digits + 5L);
    }

    private static Real toReal(Apfloat value, int digits) {
        BigDecimal decimal = new BigDecimal(value.toString());
        double logError = Real.magnitude(decimal) + 3 - (double) value.precision();
        return Real.rounded(decimal.round(new MathContext(digits)), logError, digits);
    }
}
