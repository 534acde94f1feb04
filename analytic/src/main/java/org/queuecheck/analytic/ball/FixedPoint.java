package org.queuecheck.analytic.ball;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.queuecheck.model.Memo;

/** Numbers as whole multiples of a power of two. They round by a shift, where a decimal needs a division. */
final class FixedPoint {
    /** An exponent is cut into steps of 2^-8 and a rest. The series for the steps is taken at 2^-8 of them, and squared so often. */
    private static final int HALVINGS = 8;

    private static final Memo<Integer, FixedPoint> BY_DIGITS = new Memo<>(100);

    final int bits;
    final BigInteger one;

    private final int places;
    private final BigInteger powerOfTen;

    /** As many of 1 / n! as matter for an exponent of up to 4. */
    private final List<BigInteger> coefficients = new ArrayList<>();

    /** The exponentials of whole multiples of 2^-8, as they are needed. */
    private final Map<BigInteger, BigInteger> steps = new ConcurrentHashMap<>();

    private FixedPoint(int digits) {
        bits = (int) (digits * 3.33) + HALVINGS + 16;
        one = BigInteger.ONE.shiftLeft(bits);
        places = digits + 2;
        powerOfTen = BigInteger.TEN.pow(places);
        BigInteger coefficient = one;
        for (int n = 1; coefficient.bitLength() > (HALVINGS - 2) * (n - 1); n++) {
            coefficients.add(coefficient);
            coefficient = coefficient.divide(BigInteger.valueOf(n));
        }
    }

    /** With an absolute error well below 10^-digits. */
    static FixedPoint of(int digits) {
        return BY_DIGITS.get(digits, FixedPoint::new);
    }

    BigInteger from(BigDecimal x) {
        return Real.magnitude(x) < -bits
                ? BigInteger.ZERO
                : new BigDecimal(x.unscaledValue().shiftLeft(bits), x.scale()).toBigInteger();
    }

    BigDecimal toDecimal(BigInteger x) {
        return new BigDecimal(times(x, powerOfTen), places);
    }

    /** For |x| <= 4. */
    BigDecimal exp(BigDecimal x) {
        BigInteger whole = from(x);
        BigInteger count = whole.shiftRight(bits - HALVINGS);
        BigInteger rest = whole.subtract(count.shiftLeft(bits - HALVINGS));
        return toDecimal(times(steps.computeIfAbsent(count, this::ofSteps), series(rest, HALVINGS)));
    }

    private BigInteger ofSteps(BigInteger count) {
        BigInteger sum = series(count.shiftLeft(bits - 2 * HALVINGS), HALVINGS - 2);
        for (int i = 0; i < HALVINGS; i++) {
            sum = times(sum, sum);
        }
        return sum;
    }

    /** For |x| <= 2^-{@code zeros}. */
    private BigInteger series(BigInteger x, int zeros) {
        BigInteger sum = BigInteger.ZERO;
        for (int n = coefficients.size() - 1; n >= 0; n--) {
            if (coefficients.get(n).bitLength() > zeros * n) {
                sum = times(sum, x).add(coefficients.get(n));
            }
        }
        return sum;
    }

    private BigInteger times(BigInteger a, BigInteger b) {
        return a.multiply(b).shiftRight(bits);
    }
}
