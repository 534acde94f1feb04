package org.queuecheck.analytic.enclosure;

import static java.lang.Math.nextDown;
import static java.lang.Math.nextUp;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.certificate.Bounds;
import org.queuecheck.model.formula.Arithmetic;
import org.queuecheck.model.text.Rationals;

/** A closed range of doubles that is sure to hold a number. Every operation rounds outward; an end may be infinite. */
public record Interval(double low, double high) implements Arithmetic<Interval> {
    public static final Interval ZERO = new Interval(0, 0);
    public static final Interval ONE = new Interval(1, 1);

    /** Nothing is known, not even that there is a value. */
    public static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private static final int HIGHEST_WHOLE_POWER = 200;

    public Interval {
        low = Double.isNaN(low) ? Double.NEGATIVE_INFINITY : low + 0.0;
        high = Double.isNaN(high) ? Double.POSITIVE_INFINITY : high + 0.0;
    }

    static Interval of(int whole) {
        return new Interval(whole, whole);
    }

    public static Interval of(BigFraction value) {
        double near = Rationals.toDouble(value);
        boolean exact = value.getNumerator().bitLength() <= 53
                && value.getDenominator().bitCount() == 1
                && value.getDenominator().bitLength() < 1000;
        return exact
                ? new Interval(near, near)
                : keepingSign(nextDown(nextDown(near)), nextUp(nextUp(near)), value.signum());
    }

    public static Interval of(Real value) {
        if (value.isExact()) {
            return of(value.toFraction());
        }
        if (value.isUnknown() || value.isInfinite()) {
            return ALL;
        }
        double centre = value.toDouble();
        double radius = nextUp(value.radius().toDouble() * (1 + 1e-9));
        return keepingSign(nextDown(nextDown(centre) - radius), nextUp(nextUp(centre) + radius), value.sign());
    }

    private static Interval keepingSign(double low, double high, int sign) {
        return new Interval(sign > 0 ? Math.max(0, low) : low, sign < 0 ? Math.min(0, high) : high);
    }

    public Real toReal() {
        double centre = low == high ? low : low / 2 + high / 2;
        return isFinite() ? Real.within(centre, low == high ? 0 : nextUp(width()), 20) : Real.UNKNOWN;
    }

    public boolean isFinite() {
        return Double.isFinite(low) && Double.isFinite(high);
    }

    public double width() {
        return high - low;
    }

    /** The sign if it is certain, otherwise 0. */
    public int sign() {
        return low > 0 ? 1 : high < 0 ? -1 : 0;
    }

    public Interval hull(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** What two bounds on one number allow together. */
    public Interval meet(Interval other) {
        Interval both = new Interval(Math.max(low, other.low), Math.min(high, other.high));
        if (both.low > both.high) {
            throw new IllegalStateException("two bounds on one number are apart: " + this + " and " + other);
        }
        return both;
    }

    public Interval notNegative() {
        return new Interval(Math.max(0, low), Math.max(0, high));
    }

    @Override
    public Interval negate() {
        return new Interval(-high, -low);
    }

    @Override
    public Interval plus(Interval other) {
        double least = low + other.low;
        double most = high + other.high;
        return new Interval(
                low == 0 || other.low == 0 || least == 0 ? least : nextDown(least),
                high == 0 || other.high == 0 || most == 0 ? most : nextUp(most));
    }

    @Override
    public Interval times(Interval other) {
        // Written out by signs, since this is most of the work of an enclosure.
        double a = other.low;
        double b = other.high;
        if (low >= 0) {
            return new Interval(productDown(a >= 0 ? low : high, a), -productDown(b >= 0 ? -high : -low, b));
        }
        if (high <= 0) {
            return new Interval(productDown(b >= 0 ? low : high, b), -productDown(a >= 0 ? -high : -low, a));
        }
        return new Interval(
                Math.min(productDown(low, b), productDown(high, a)),
                -Math.min(productDown(-low, a), productDown(-high, b)));
    }

    /** An infinite end is never reached, so 0 times it is 0. */
    private static double productDown(double a, double b) {
        double product = a * b;
        if (Math.abs(product) > 1e-290 && Math.abs(product) < 1e290) {
            return product - Math.abs(product) * Math.ulp(1.0);
        }
        return a == 0 || b == 0 ? 0 : (a > 0) == (b > 0) ? Math.max(0, nextDown(product)) : nextDown(product);
    }

    /** Of a number that is not 0. */
    @Override
    public Interval reciprocal() {
        if (low < 0) {
            return high <= 0 ? negate().reciprocal().negate() : ALL;
        }
        return new Interval(Math.max(0, nextDown(1 / high)), nextUp(1 / low));
    }

    public Interval abs() {
        return low >= 0 ? this : high <= 0 ? negate() : new Interval(0, Math.max(-low, high));
    }

    /** Whether this is exactly one whole number, small enough for a power by products. */
    boolean isSmallWhole() {
        return low == high && low == Math.rint(low) && Math.abs(low) <= HIGHEST_WHOLE_POWER;
    }

    @Override
    public Interval power(Interval exponent) {
        if (exponent.isSmallWhole()) {
            return pow((int) exponent.low);
        }
        return low < 0 ? ALL : log().times(exponent).exp();
    }

    public Interval pow(int exponent) {
        if (exponent <= 1) {
            return exponent == 1 ? this : exponent == 0 ? ONE : reciprocal().pow(-exponent);
        }
        Interval half = pow(exponent / 2).abs();
        return exponent % 2 == 0 ? half.times(half) : half.times(half).times(this);
    }

    /** Of a function that rises, and that {@link StrictMath} gives to within a unit in the last place. */
    private Interval rising(DoubleUnaryOperator function) {
        return new Interval(
                nextDown(nextDown(function.applyAsDouble(low))), nextUp(nextUp(function.applyAsDouble(high))));
    }

    public Interval exp() {
        return rising(StrictMath::exp).notNegative();
    }

    /** Of a positive number. */
    public Interval log() {
        return notNegative().rising(StrictMath::log);
    }

    /** Of a number that is not negative. */
    public Interval sqrt() {
        return notNegative().rising(StrictMath::sqrt).notNegative();
    }

    /** The ends as decimals, rounded outward to so many digits more than tell them apart. */
    public Bounds bounds(int spareDigits) {
        double size = Math.max(Math.abs(low), Math.abs(high));
        int digits = width() == 0 ? 0 : spareDigits + (int) Math.max(0, Math.ceil(Math.log10(size / width())));
        return new Bounds(
                new BigDecimal(low).round(new MathContext(digits, RoundingMode.FLOOR)),
                new BigDecimal(high).round(new MathContext(digits, RoundingMode.CEILING)));
    }
}
