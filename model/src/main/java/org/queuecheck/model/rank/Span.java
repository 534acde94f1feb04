package org.queuecheck.model.rank;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.hipparchus.util.FastMath;

/**
 * How a term behaves while one parameter runs over an interval: its values at the two ends, and bounds on its value
 * and its slope. A step of {@code floor} counts as an infinite slope.
 */
final class Span {
    /** The spans of one calculation. The next one uses them again, since a simulation may make several for each job. */
    static final class Pool {
        private final List<Span> spans = new ArrayList<>();
        private int used;
        private boolean rough;

        /** Begins a calculation, after which no earlier span may be read. */
        void clear() {
            used = 0;
            rough = false;
        }

        /** Whether the interval must be cut before anything can be said. The spans then mean nothing. */
        boolean isRough() {
            return rough;
        }

        Span line(double first, double last, double slope) {
            return take().set(first, last, first, last, slope, slope, false);
        }

        private Span take() {
            if (used == spans.size()) {
                spans.add(new Span(this));
            }
            return spans.get(used++);
        }
    }

    private final Pool pool;
    private double first;
    private double last;
    private double low;
    private double high;
    private double leastSlope;
    private double mostSlope;
    private boolean stepped;

    private Span(Pool pool) {
        this.pool = pool;
    }

    private Span set(
            double first, double last, double low, double high, double leastSlope, double mostSlope, boolean stepped) {
        this.leastSlope = leastSlope;
        this.mostSlope = mostSlope;
        this.stepped = stepped;
        this.first = first;
        this.last = leastSlope == 0 && mostSlope == 0 ? first : last;
        // A monotone term lies between its ends, which undoes most of interval arithmetic's overestimate.
        this.low = isMonotone() ? Math.min(first, this.last) : low;
        this.high = isMonotone() ? Math.max(first, this.last) : high;
        return this;
    }

    double first() {
        return first;
    }

    double low() {
        return low;
    }

    double high() {
        return high;
    }

    double leastSlope() {
        return leastSlope;
    }

    double mostSlope() {
        return mostSlope;
    }

    boolean stepped() {
        return stepped;
    }

    boolean isMonotone() {
        return leastSlope >= 0 || mostSlope <= 0;
    }

    /** 1 if it rises, -1 if it falls, 0 if it is flat. */
    int direction() {
        return mostSlope > 0 ? 1 : leastSlope < 0 ? -1 : 0;
    }

    /** A constant in the same calculation. */
    Span constant(double value) {
        return pool.line(value, value, 0);
    }

    /** Gives up the calculation, because a term may change its branch or have a pole within the interval. */
    Span rough() {
        pool.rough = true;
        return this;
    }

    Span withSlopes(double least, double most) {
        return pool.take().set(first, last, low, high, least, most, false);
    }

    Span negate() {
        return pool.take().set(-first, -last, -high, -low, -mostSlope, -leastSlope, stepped);
    }

    Span plus(Span other) {
        return pool.take()
                .set(
                        first + other.first,
                        last + other.last,
                        low + other.low,
                        high + other.high,
                        leastSlope + other.leastSlope,
                        mostSlope + other.mostSlope,
                        stepped || other.stepped);
    }

    Span times(Span other) {
        return pool.take()
                .set(
                        first * other.first,
                        last * other.last,
                        leastProduct(low, high, other.low, other.high),
                        mostProduct(low, high, other.low, other.high),
                        leastProduct(leastSlope, mostSlope, other.low, other.high)
                                + leastProduct(low, high, other.leastSlope, other.mostSlope),
                        mostProduct(leastSlope, mostSlope, other.low, other.high)
                                + mostProduct(low, high, other.leastSlope, other.mostSlope),
                        stepped || other.stepped);
    }

    Span over(Span divisor) {
        return divisor.direction() == 0
                ? through((v, k) -> v / k, (v, k) -> 1 / k, divisor.first)
                : times(divisor.power(-1));
    }

    Span power(Span exponent) {
        return exponent.direction() == 0
                ? power(exponent.first)
                : log().times(exponent).exp();
    }

    private Span power(double exponent) {
        if (low != high && (exponent < 0 ? low <= 0 && high >= 0 : low < 0 && high > 0)) {
            return rough();
        }
        return exponent == -1
                ? through((v, k) -> 1 / v, (v, k) -> -1 / v / v, 0)
                : through(FastMath::pow, (v, k) -> k * FastMath.pow(v, k - 1), exponent);
    }

    Span sqrt() {
        return through((v, k) -> Math.sqrt(v), (v, k) -> 0.5 / Math.sqrt(v), 0);
    }

    Span exp() {
        return through((v, k) -> FastMath.exp(v), (v, k) -> FastMath.exp(v), 0);
    }

    Span log() {
        return through((v, k) -> FastMath.log(v), (v, k) -> 1 / v, 0);
    }

    Span floor() {
        if (Math.floor(low) == Math.floor(high)) {
            return constant(Math.floor(low));
        }
        return pool.take()
                .set(
                        Math.floor(first),
                        Math.floor(last),
                        Math.floor(low),
                        Math.floor(high),
                        leastSlope < 0 ? Double.NEGATIVE_INFINITY : 0,
                        mostSlope > 0 ? Double.POSITIVE_INFINITY : 0,
                        true);
    }

    /** Through a function that is monotone over this span, as its derivative is. Capturing k would allocate. */
    private Span through(DoubleBinaryOperator function, DoubleBinaryOperator derivative, double k) {
        double atLow = function.applyAsDouble(low, k);
        double atHigh = function.applyAsDouble(high, k);
        double slopeAtLow = derivative.applyAsDouble(low, k);
        double slopeAtHigh = derivative.applyAsDouble(high, k);
        return pool.take()
                .set(
                        function.applyAsDouble(first, k),
                        function.applyAsDouble(last, k),
                        Math.min(atLow, atHigh),
                        Math.max(atLow, atHigh),
                        leastProduct(slopeAtLow, slopeAtHigh, leastSlope, mostSlope),
                        mostProduct(slopeAtLow, slopeAtHigh, leastSlope, mostSlope),
                        stepped);
    }

    /** Of a number between a and b with one between c and d. */
    private static double leastProduct(double a, double b, double c, double d) {
        return Math.min(Math.min(product(a, c), product(a, d)), Math.min(product(b, c), product(b, d)));
    }

    private static double mostProduct(double a, double b, double c, double d) {
        return Math.max(Math.max(product(a, c), product(a, d)), Math.max(product(b, c), product(b, d)));
    }

    private static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }
}
