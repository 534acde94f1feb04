package org.queuecheck.model.rank;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/** A closed interval of doubles, in which -0 lies below 0, since their reciprocals differ. */
record Bounds(double low, double high) {
    static final Bounds ZERO = of(0);
    static final Bounds ONE = of(1);
    static final Bounds NOT_NEGATIVE = new Bounds(0, Double.POSITIVE_INFINITY);
    static final Bounds ANY = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    Bounds {
        low = Double.isNaN(low) ? Double.NEGATIVE_INFINITY : low;
        high = Double.isNaN(high) ? Double.POSITIVE_INFINITY : high;
    }

    static Bounds of(double value) {
        return new Bounds(value, value);
    }

    boolean isPoint() {
        return low == high;
    }

    boolean mayBeNegative() {
        return Double.compare(low, 0) < 0;
    }

    boolean mayBePositive() {
        return Double.compare(high, 0) >= 0;
    }

    List<Bounds> halves() {
        double middle = low + (high - low) / 2;
        return List.of(new Bounds(low, middle), new Bounds(middle, high));
    }

    Bounds or(Bounds other) {
        return new Bounds(Math.min(low, other.low), Math.max(high, other.high));
    }

    Bounds negate() {
        return new Bounds(-high, -low);
    }

    Bounds plus(Bounds other) {
        return new Bounds(low + other.low, high + other.high);
    }

    Bounds minus(Bounds other) {
        return plus(other.negate());
    }

    Bounds times(Bounds other) {
        return atCorners(other, (a, b) -> orZero(a * b, a, b));
    }

    /** The divisor keeps its sign. */
    Bounds over(Bounds divisor) {
        return atCorners(divisor, (a, b) -> orZero(a / b, a, b));
    }

    /** The base is not negative. */
    Bounds power(Bounds exponent) {
        return atCorners(exponent, (a, b) -> a == 1 ? 1 : FastMath.pow(a, b));
    }

    Bounds through(DoubleUnaryOperator monotone) {
        return of(monotone.applyAsDouble(low)).or(of(monotone.applyAsDouble(high)));
    }

    /** Of a function that is monotone in each argument while the other is held. */
    Bounds atCorners(Bounds other, DoubleBinaryOperator function) {
        return other.through(b -> function.applyAsDouble(low, b))
                .or(other.through(b -> function.applyAsDouble(high, b)));
    }

    /** A corner such as 0 times infinity counts as 0. The corners beside it supply any other limit. */
    private static double orZero(double result, double a, double b) {
        return Double.isNaN(result) ? Math.copySign(0, a) * Math.copySign(1, b) : result;
    }
}
