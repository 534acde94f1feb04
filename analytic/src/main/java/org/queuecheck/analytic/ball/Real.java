package org.queuecheck.analytic.ball;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Answer;
import org.queuecheck.model.formula.Arithmetic;
import org.queuecheck.model.size.Exponents;
import org.queuecheck.model.text.Rationals;

/**
 * A real number known to lie in a ball, or an infinity. It is an exact rational plus a decimal with a radius: rational
 * arithmetic stays exact, and a point very near an atom can still be told from the atom.
 *
 * <p>A result has the working precision of its more precise operand. Magnitudes are base-10 logarithms.
 */
public final class Real implements Arithmetic<Real> {
    private static final double LOG_ZERO = Double.NEGATIVE_INFINITY;
    private static final int MOST_EXACT_BITS = 1000;
    private static final double LARGEST_MAGNITUDE = 4e8;

    /** Covers the rounding of a radius itself. */
    private static final double SLACK = 1e-6;

    private static final double LOG_TEN = StrictMath.log(10);

    public static final Real ZERO = of(0);
    public static final Real ONE = of(1);
    public static final Real INFINITY = new Real(BigFraction.ZERO, BigDecimal.ZERO, LOG_ZERO, 0, 1);

    /** Could be anything: the precision or the budget did not suffice. */
    public static final Real UNKNOWN = new Real(BigFraction.ZERO, BigDecimal.ZERO, Double.POSITIVE_INFINITY, 0, 0);

    private final BigFraction anchor;
    private final BigDecimal offset;
    private final double logRadius;
    private final int digits;
    private final int infinity;

    /** The magnitude of the offset, or NaN if it was not at hand. */
    private final double logOffset;

    private @Nullable Real collapsed;

    private Real(BigFraction anchor, BigDecimal offset, double logRadius, int digits, int infinity) {
        this(anchor, offset, Double.NaN, logRadius, digits, infinity);
    }

    private Real(BigFraction anchor, BigDecimal offset, double logOffset, double logRadius, int digits, int infinity) {
        this.anchor = anchor;
        this.logOffset = logOffset;
        this.offset = offset;
        this.logRadius = logRadius;
        this.digits = Math.max(digits, 20);
        this.infinity = infinity;
    }

    public static Real of(long value) {
        return of(new BigFraction(value), 0);
    }

    public static Real of(BigFraction value, int digits) {
        Real exact = new Real(value, BigDecimal.ZERO, LOG_ZERO, digits, 0);
        return bits(value) > MOST_EXACT_BITS ? exact.ball() : exact;
    }

    /** A value that is known to within an error. */
    public static Real within(double value, double error, int digits) {
        if (Double.isInfinite(value)) {
            return value > 0 ? INFINITY : INFINITY.negate();
        }
        return error == 0 && value == 0
                ? ZERO
                : rounded(new BigDecimal(value).round(new MathContext(digits)), Math.log10(error), digits);
    }

    /** A decimal that was just rounded to so many digits, and had this radius before. */
    static Real rounded(BigDecimal centre, double logRadius, int digits) {
        double magnitude = magnitude(centre);
        if (magnitude > LARGEST_MAGNITUDE || !(logRadius < LARGEST_MAGNITUDE)) {
            return UNKNOWN;
        }
        if (magnitude < -LARGEST_MAGNITUDE) {
            double withCentre = logSum(logRadius, magnitude) + SLACK;
            return new Real(BigFraction.ZERO, BigDecimal.ZERO, LOG_ZERO, withCentre, digits, 0);
        }
        double withRounding = logSum(logRadius, magnitude + 1 - digits) + SLACK;
        return new Real(BigFraction.ZERO, centre, magnitude, withRounding, digits, 0);
    }

    public boolean isExact() {
        return infinity == 0 && logRadius == LOG_ZERO;
    }

    public boolean isZero() {
        return isExact() && anchor.signum() == 0;
    }

    public boolean isWhole() {
        return isExact() && anchor.isInteger();
    }

    public boolean isInfinite() {
        return infinity != 0;
    }

    public boolean isUnknown() {
        return logRadius == Double.POSITIVE_INFINITY;
    }

    /** The sign if it is certain, otherwise 0. */
    public int sign() {
        if (isInfinite() || isExact()) {
            return infinity + anchor.signum();
        }
        return logCentre() > logRadius() + SLACK ? centre().signum() : 0;
    }

    /** The value if it is exact, otherwise a rational within the ball. */
    public BigFraction toFraction() {
        return offset.signum() == 0 ? anchor : anchor.add(Rationals.of(offset));
    }

    /** The same, unless the rational would be huge or the ball is too wide to stand for one point. */
    public Optional<BigFraction> toPoint() {
        boolean moderate = offset.signum() == 0 || Math.abs(magnitude(offset)) < 150;
        return !isInfinite() && moderate && (isExact() || logRadius() < logMagnitude() - 20)
                ? Optional.of(toFraction())
                : Optional.empty();
    }

    public BigDecimal centre() {
        return ball().offset;
    }

    /** The centre alone. */
    public Real midpoint() {
        return isExact() || isInfinite() || isUnknown() ? this : rounded(centre(), LOG_ZERO, digits);
    }

    /** A number that is no less than the radius. */
    public Real radius() {
        if (isExact() || isUnknown()) {
            return isExact() ? ZERO : this;
        }
        double log = Math.max(logRadius() + SLACK, -LARGEST_MAGNITUDE / 2);
        int tens = (int) Math.floor(log);
        return rounded(BigDecimal.valueOf(Math.pow(10, log - tens)).scaleByPowerOfTen(tens), LOG_ZERO, digits);
    }

    public double toDouble() {
        return isInfinite() ? infinity * Double.POSITIVE_INFINITY : centre().doubleValue();
    }

    /** Within a few units in the last place of {@link #toDouble}, and much quicker. */
    double approximate() {
        return isInfinite() ? toDouble() : approximate(centre());
    }

    static double approximate(BigDecimal value) {
        return Math.abs(value.scale()) < 300 && value.unscaledValue().bitLength() < 1000
                ? value.unscaledValue().doubleValue() / FastMath.pow(10.0, value.scale())
                : value.doubleValue();
    }

    public double logRadius() {
        return isExact() ? LOG_ZERO : ball().logRadius;
    }

    /** The logarithm of an upper bound on the absolute value. */
    public double logMagnitude() {
        return isInfinite() ? Double.POSITIVE_INFINITY : logSum(logCentre(), ball().logRadius);
    }

    public int digits() {
        return digits;
    }

    /** The same ball, to be worked on with so many digits. */
    public Real withDigits(int count) {
        return new Real(anchor, offset, logRadius, count, infinity);
    }

    public Real withLeastDigits(int count) {
        return digits < count ? withDigits(count) : this;
    }

    /** The same centre with 10^{@code logError} added to the radius. */
    public Real widened(double logError) {
        if (isInfinite() || logError == LOG_ZERO) {
            return this;
        }
        return logError < LARGEST_MAGNITUDE
                ? new Real(anchor, offset, logSum(logRadius, logError) + SLACK, digits, 0)
                : UNKNOWN;
    }

    /** As a double, with its rounding added to the error. */
    public Answer toAnswer() {
        if (infinity > 0) {
            return Answer.Bounded.INFINITE;
        }
        double value = toDouble();
        if (isUnknown() || !Double.isFinite(value) || logRadius() > 300) {
            return new Answer.Unavailable(
                    "the formula could not be evaluated to any accuracy within the limits on work");
        }
        boolean representable = isExact() && Rationals.of(new BigDecimal(value)).equals(anchor);
        return new Answer.Bounded(value, representable ? 0 : Math.ulp(value) + Math.pow(10, logRadius()));
    }

    @Override
    public Real negate() {
        BigFraction opposite = anchor.signum() == 0 ? anchor : anchor.negate();
        return new Real(opposite, offset.negate(), logOffset, logRadius, digits, -infinity);
    }

    @Override
    public Real plus(Real other) {
        if (isUnknown() || other.isUnknown()) {
            return UNKNOWN;
        }
        if (infinity * other.infinity < 0) {
            throw new Undefined("infinity minus infinity");
        }
        if (isInfinite() || other.isInfinite()) {
            return isInfinite() ? this : other;
        }
        int precision = Math.max(digits, other.digits);
        BigFraction anchors =
                anchor.signum() == 0 ? other.anchor : other.anchor.signum() == 0 ? anchor : anchor.add(other.anchor);
        Real rest = isExact() ? other : this;
        if (!isExact() && !other.isExact()) {
            BigDecimal offsets = offset.add(other.offset, new MathContext(precision));
            rest = rounded(offsets, logSum(logRadius, other.logRadius), precision);
        }
        Real total = new Real(anchors, rest.offset, rest.logOffset, rest.logRadius, precision, 0);
        return bits(anchors) > MOST_EXACT_BITS ? total.ball() : total;
    }

    @Override
    public Real times(Real other) {
        if (isUnknown() || other.isUnknown()) {
            return UNKNOWN;
        }
        if (isInfinite() || other.isInfinite()) {
            if (isZero() || other.isZero()) {
                throw new Undefined("zero times infinity, or infinity over infinity");
            }
            int sign = sign() * other.sign();
            return sign == 0 ? UNKNOWN : sign > 0 ? INFINITY : INFINITY.negate();
        }
        int precision = Math.max(digits, other.digits);
        if ((isExact() && other.isExact()) || isZero() || other.isZero()) {
            return of(anchor.multiply(other.anchor), precision);
        }
        Real a = ball(precision);
        Real b = other.ball(precision);
        double radius = logSum(a.logMagnitude() + b.logRadius, b.logCentre() + a.logRadius);
        return rounded(a.offset.multiply(b.offset, new MathContext(precision)), radius, precision);
    }

    @Override
    public Real reciprocal() {
        if (isZero()) {
            throw new Undefined("division by zero");
        }
        if (isInfinite() || isExact()) {
            return isInfinite() ? ZERO : of(anchor.reciprocal(), digits);
        }
        if (sign() == 0) {
            return UNKNOWN;
        }
        // |1/m - 1/(m + e)| <= r / (|m| (|m| - r)).
        double size = logCentre();
        double radius = logRadius() - 2 * size - Math.log10(1 - Math.pow(10, logRadius() - size));
        return rounded(BigDecimal.ONE.divide(centre(), new MathContext(digits)), radius, digits);
    }

    @Override
    public Real power(Real exponent) {
        return Elementary.pow(this, exponent);
    }

    /** A ball that holds both numbers, and all between them. */
    public Real hull(Real other) {
        Real two = of(2);
        return plus(other).over(two).widened(minus(other).over(two).logMagnitude());
    }

    /** A ball around 0 holds the absolute value only with its longer side on the right. */
    public Real abs() {
        return sign() < 0 || centre().signum() < 0 ? negate() : this;
    }

    public Real max(Real other) {
        if (isInfinite()) {
            return infinity > 0 ? this : other;
        }
        Real lead = minus(other);
        if (lead.isUnknown()) {
            return UNKNOWN;
        }
        return lead.sign() > 0 ? this : lead.sign() < 0 || lead.isZero() ? other : maxOfOverlapping(lead);
    }

    /**
     * From the higher of the two lower ends to the higher of the upper ends. They are measured from this centre, in
     * units of the radius of the lead, which is at least the sum of the two radii.
     */
    private Real maxOfOverlapping(Real lead) {
        double logUnit = lead.logRadius();
        double radius = Math.pow(10, logRadius - logUnit);
        double otherCentre = -lead.centre().signum() * Math.pow(10, magnitude(lead.centre()) - logUnit);
        double low = Math.max(-radius, otherCentre - (1 - radius));
        double high = Math.max(radius, otherCentre + (1 - radius));
        int exponent = (int) Math.floor(logUnit);
        BigDecimal shift = BigDecimal.valueOf((low + high) / 2 * Math.pow(10, logUnit - exponent))
                .scaleByPowerOfTen(exponent);
        return new Real(anchor, offset, logUnit + Math.log10((high - low) / 2 + 10 * SLACK), digits, 0)
                .plus(rounded(shift, LOG_ZERO, lead.digits));
    }

    public Real min(Real other) {
        return negate().max(other.negate()).negate();
    }

    private Real ball(int precision) {
        return precision > digits && anchor.signum() != 0
                ? withDigits(precision).ball()
                : ball();
    }

    /** This number with the rational folded into the decimal. */
    Real ball() {
        if (anchor.signum() == 0) {
            return this;
        }
        if (collapsed == null) {
            MathContext context = new MathContext(digits);
            BigDecimal decimal = Rationals.toDecimal(anchor, context);
            collapsed = rounded(
                    offset.signum() == 0 ? decimal : decimal.add(offset, context),
                    logSum(logRadius, magnitude(decimal) + 1 - digits),
                    digits);
        }
        return collapsed;
    }

    /** The magnitude of the centre. */
    private double logCentre() {
        Real ball = ball();
        return Double.isNaN(ball.logOffset) ? magnitude(ball.offset) : ball.logOffset;
    }

    static double magnitude(BigDecimal value) {
        BigInteger unscaled = value.unscaledValue();
        int dropped = Math.max(0, unscaled.bitLength() - 900);
        return Math.log10(Math.abs(unscaled.shiftRight(dropped).doubleValue()))
                + dropped * Math.log10(2)
                - value.scale();
    }

    /** log10(10^a + 10^b). */
    static double logSum(double a, double b) {
        double distance = Math.abs(a - b);
        return Math.max(a, b) + (distance < 7 ? Exponents.logOfOnePlusSmaller(distance * LOG_TEN) / LOG_TEN : 0);
    }

    private static int bits(BigFraction value) {
        return value.getNumerator().bitLength() + value.getDenominator().bitLength();
    }

    @Override
    public String toString() {
        return isInfinite() ? (infinity > 0 ? "inf" : "-inf") : centre() + " +- 10^" + logRadius();
    }
}
