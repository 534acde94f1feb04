package org.queuecheck.model.rank;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * How a term behaves while one parameter runs over an interval: its values at the two ends, and bounds on its value
 * and its slope. A step of {@code floor} counts as an infinite slope.
 */
record Span(double first, double last, double low, double high, double leastSlope, double mostSlope, boolean stepped) {
    /** The interval must be cut before anything can be said. */
    static final class Rough extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Rough() {
            super(null, null, false, false);
        }
    }

    Span {
        // A monotone term lies between its ends, which undoes most of interval arithmetic's overestimate.
        if (leastSlope >= 0 || mostSlope <= 0) {
            low = Math.min(first, last);
            high = Math.max(first, last);
        }
        if (leastSlope == 0 && mostSlope == 0) {
            last = first;
            low = first;
            high = first;
        }
    }

    static Span line(double first, double last, double slope) {
        return new Span(first, last, first, last, slope, slope, false);
    }

    static Span constant(double value) {
        return line(value, value, 0);
    }

    boolean isMonotone() {
        return leastSlope >= 0 || mostSlope <= 0;
    }

    /** 1 if it rises, -1 if it falls, 0 if it is flat. */
    int direction() {
        return mostSlope > 0 ? 1 : leastSlope < 0 ? -1 : 0;
    }

    Span negate() {
        return new Span(-first, -last, -high, -low, -mostSlope, -leastSlope, stepped);
    }

    Span plus(Span other) {
        return new Span(
                first + other.first,
                last + other.last,
                low + other.low,
                high + other.high,
                leastSlope + other.leastSlope,
                mostSlope + other.mostSlope,
                stepped || other.stepped);
    }

    Span times(Span other) {
        double[] value = product(low, high, other.low, other.high);
        double[] one = product(leastSlope, mostSlope, other.low, other.high);
        double[] two = product(low, high, other.leastSlope, other.mostSlope);
        return new Span(
                first * other.first,
                last * other.last,
                value[0],
                value[1],
                one[0] + two[0],
                one[1] + two[1],
                stepped || other.stepped);
    }

    /** Through a function that is monotone over this span, as its derivative is. */
    Span through(DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
        double a = function.applyAsDouble(low);
        double b = function.applyAsDouble(high);
        double[] slope = product(derivative.applyAsDouble(low), derivative.applyAsDouble(high), leastSlope, mostSlope);
        return new Span(
                function.applyAsDouble(first),
                function.applyAsDouble(last),
                Math.min(a, b),
                Math.max(a, b),
                slope[0],
                slope[1],
                stepped);
    }

    Span power(double exponent) {
        if (low != high && (exponent < 0 ? low <= 0 && high >= 0 : low < 0 && high > 0)) {
            throw new Rough();
        }
        return exponent == -1
                ? through(v -> 1 / v, v -> -1 / v / v)
                : through(v -> FastMath.pow(v, exponent), v -> exponent * FastMath.pow(v, exponent - 1));
    }

    Span floor() {
        if (Math.floor(low) == Math.floor(high)) {
            return constant(Math.floor(low));
        }
        return new Span(
                Math.floor(first),
                Math.floor(last),
                Math.floor(low),
                Math.floor(high),
                leastSlope < 0 ? Double.NEGATIVE_INFINITY : 0,
                mostSlope > 0 ? Double.POSITIVE_INFINITY : 0,
                true);
    }

    private static double[] product(double a, double b, double c, double d) {
        double[] ends = {times(a, c), times(a, d), times(b, c), times(b, d)};
        return new double[] {
            Math.min(Math.min(ends[0], ends[1]), Math.min(ends[2], ends[3])),
            Math.max(Math.max(ends[0], ends[1]), Math.max(ends[2], ends[3]))
        };
    }

    private static double times(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }
}
