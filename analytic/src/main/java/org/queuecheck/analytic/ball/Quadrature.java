package org.queuecheck.analytic.ball;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.hipparchus.fraction.BigFraction;

/**
 * Double-exponential quadrature of a function that is smooth inside an interval; it may be singular at the ends. The
 * step is halved until two results agree. Their difference is the stated error, though each halving squares the true one.
 */
public final class Quadrature {
    private static final double TARGET_DIGITS_SHARE = 0.4;
    private static final int FINEST_LEVEL = 8;
    private static final double FIRST_STEP = 0.5;
    private static final double LEAST_REACH = 3;

    /** Here the nodes are within exp(-1e7) of an end. */
    private static final double MOST_REACH = 15.5;

    /** Just below log10 of e^(1/2), by which the weights of 1 / t grow from one node to the next far out. */
    private static final double LOG_WEIGHT_GROWTH = 0.217147;

    /** The most digits that are added against cancellation at an end, in multiples of the working precision. */
    private static final int MOST_CANCELLED = 5;

    private record Key(double position, boolean unbounded, int digits) {}

    /** A node's distance from the nearer end and its weight, for an interval of length 1. */
    private record Node(Real distance, Real weight) {}

    private static final Map<Key, Node> NODES = new ConcurrentHashMap<>();

    private final UnaryOperator<Real> function;
    private final Real from;
    private final Real to;
    private final Real length;
    private final int digits;
    private final double logNegligible;

    /**
     * For an infinite {@code to}, {@code from} must be positive, and sets the scale. Errors below 10^{@code
     * logNegligible} are not worth any work.
     */
    public Quadrature(UnaryOperator<Real> function, Real from, Real to, int digits, double logNegligible) {
        this.function = function;
        this.from = from;
        this.to = to;
        this.digits = digits;
        this.logNegligible = logNegligible;
        length = to.isInfinite() ? from : to.minus(from);
    }

    /** The relative accuracy aimed at, as a logarithm. The remaining digits are for cancellation. */
    public static double logTolerance(int digits) {
        return -TARGET_DIGITS_SHARE * digits;
    }

    public Real integrate() {
        Real sum = term(0);
        double largest = sum.logMagnitude();
        double[] reach = new double[2];
        double logDropped = Double.NEGATIVE_INFINITY;
        for (int side = 0; side < 2 && !sum.isInfinite() && !sum.isUnknown(); side++) {
            Real previous = Real.ZERO;
            for (double s = FIRST_STEP; ; s += FIRST_STEP) {
                Real term = term(side == 0 ? -s : s);
                if (term.isInfinite() || term.isUnknown()) {
                    return term;
                }
                sum = sum.plus(term);
                largest = Math.max(largest, term.logMagnitude());
                double negligible = Math.max(largest + logTolerance(digits), logNegligible) - 2;
                if (term.logMagnitude() > negligible || reach[side] == 0) {
                    reach[side] = s + FIRST_STEP;
                } else if (s >= LEAST_REACH) {
                    logDropped = Math.max(logDropped, negligible);
                    break;
                }
                if (s >= MOST_REACH) {
                    // Terms that grow as fast as the weights mean an integrand no smaller than 1 / t.
                    boolean diverges = term.sign() * previous.sign() > 0
                            && term.logMagnitude() - previous.logMagnitude() > LOG_WEIGHT_GROWTH;
                    return diverges ? term.times(Real.INFINITY) : Real.UNKNOWN;
                }
                previous = term;
            }
        }
        return sum.isInfinite() || sum.isUnknown()
                ? sum
                : refine(sum, reach, largest).widened(logDropped);
    }

    private Real refine(Real firstSum, double[] reach, double largest) {
        Real sum = firstSum;
        double step = FIRST_STEP;
        Real previous = sum.times(Real.within(step, 0, digits));
        double lastChange = Double.POSITIVE_INFINITY;
        for (int level = 1; ; level++) {
            step /= 2;
            for (double s = step - reach[0]; s < reach[1]; s += 2 * step) {
                sum = sum.plus(term(s));
            }
            if (sum.isInfinite() || sum.isUnknown()) {
                return sum;
            }
            Real estimate = sum.times(Real.within(step, 0, digits));
            double change = estimate.minus(previous).logMagnitude();
            double enough = Math.max(Math.max(largest + logTolerance(digits), logNegligible), estimate.logRadius() + 1);
            if (change <= enough && level >= 2) {
                return estimate.widened(change);
            }
            if (level == FINEST_LEVEL) {
                // A kink or a jump: convergence is slow and erratic, so the error is taken ten times as large.
                return change < largest - 3 ? estimate.widened(Math.max(change, lastChange) + 1) : Real.UNKNOWN;
            }
            previous = estimate;
            lastChange = change;
        }
    }

    private Real term(double position) {
        boolean unbounded = to.isInfinite();
        Node node = NODES.computeIfAbsent(
                new Key(unbounded ? position : Math.abs(position), unbounded, digits), Quadrature::node);
        Real distance = node.distance.times(length);
        Real point = unbounded || position <= 0 ? from.plus(distance) : to.minus(distance);
        Real value = function.apply(point);
        // At a singular end such as that of 1 / sqrt(1 - t^2), as many digits cancel as the node is near to it.
        double cancelled = point.logMagnitude() - distance.logMagnitude();
        if (value.isUnknown() && cancelled > digits / 2.0 && cancelled < MOST_CANCELLED * digits) {
            value = function.apply(point.withDigits(digits + (int) cancelled)).withDigits(digits);
        }
        return value.times(node.weight).times(length);
    }

    private static Node node(Key key) {
        Real growth = Elementary.exp(Real.within(key.position, 0, key.digits + 10));
        Real sinh = growth.minus(growth.reciprocal());
        Real cosh = growth.plus(growth.reciprocal());
        Real factor = Real.of(new BigFraction(3, 2), 0);
        Real distance = key.unbounded
                ? Elementary.exp(sinh)
                : Real.ONE.plus(Elementary.exp(factor.times(sinh))).reciprocal();
        Real slope = key.unbounded
                ? distance
                : distance.times(Real.ONE.minus(distance)).times(factor);
        return new Node(distance.withDigits(key.digits), slope.times(cosh).withDigits(key.digits));
    }
}
