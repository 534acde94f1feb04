package org.queuecheck.analytic.real;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apfloat.Apcomplex;
import org.apfloat.ApcomplexMath;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.AprationalMath;
import org.hipparchus.fraction.BigFraction;

/** Constants and functions that come from Apfloat. */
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
            return order.minus(Real.ONE).sign() > 0
                    ? toReal(ApfloatMath.zeta(toApfloat(order, z.digits())), z.digits())
                    : Real.INFINITY;
        }
        if (toOne.sign() == 0) {
            return Real.UNKNOWN;
        }
        if (z.logMagnitude() < -z.digits() - 20) {
            return z.widened(2 * z.logMagnitude() + 16);
        }
        // The derivative is Li_(s-1)(z) / z.
        Real slope = at(order.minus(Real.ONE), z, 20).over(z);
        return at(order, z, z.digits()).widened(slope.logMagnitude() + z.ball().logRadius() + 1);
    }

    private static Real at(Real order, Real z, int digits) {
        int working = z.digits() + 20;
        Apcomplex value = ApcomplexMath.polylog(toApfloat(order, working), toApfloat(z, working));
        return toReal(value.real(), digits);
    }

    private static Apfloat toApfloat(Real value, int digits) {
        return new Apfloat(value.withDigits(digits + 5).centre(), digits + 5L);
    }

    private static Real toReal(Apfloat value, int digits) {
        BigDecimal decimal = new BigDecimal(value.toString());
        return Real.rounded(
                decimal.round(new MathContext(digits)),
                Real.magnitude(decimal) + 3 - (double) value.precision(),
                digits);
    }
}
