package org.queuecheck.analytic.evaluate;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.UnaryOperator;
import org.queuecheck.analytic.ball.Gauss;
import org.queuecheck.analytic.ball.Quadrature;
import org.queuecheck.analytic.ball.Real;

/**
 * An integral with an error bound that holds whatever lies between the nodes. Each panel is bounded on its own, and
 * the worst is halved.
 */
final class EnclosedQuadrature {
    private static final int MOST_SPLITS = 3000;

    /** A panel that still has no bound after so many halvings will hardly get one. */
    private static final int MOST_UNBOUNDED_HALVINGS = 250;

    /** Of the working digits, those to aim for where each node needs an integral of its own. */
    private static final double NESTED_DIGITS_SHARE = 0.6;

    /** The Gauss rule is used only where it beats the plain range by so many digits. */
    private static final int LEAST_GAIN = 6;

    private static final Real TWO = Real.of(2);

    /** An end that is a cut may be singular. {@code logError} is the part of the value's error that halving can lessen. */
    private record Panel(Real from, Real to, Ends ends, int depth, Real value, double logError) {}

    private record Ends(boolean fromIsCut, boolean toIsCut) {}

    private final Univariate body;
    private final UnaryOperator<Real> integrand;
    private final Gauss rule;
    private final double logTolerance;

    /** The work that is left to the rest of the formula, once there is some bound. */
    private final long reserve;

    /** Of panels with no bound the deepest comes first, so that a hopeless one is soon known. */
    private final PriorityQueue<Panel> panels = new PriorityQueue<>(Comparator.comparingDouble(Panel::logError)
            .thenComparingInt(Panel::depth)
            .reversed());

    private double logScale = Double.NEGATIVE_INFINITY;

    EnclosedQuadrature(Univariate body, UnaryOperator<Real> integrand) {
        this.body = body;
        boolean nested = body.hasInnerCalculus();
        // On a disc of radius 0, an inner integral continues from the last node instead of starting again.
        this.integrand = nested ? node -> new DiscBound(body, node).values() : integrand;
        int digits = (int) (body.evaluator.digits() * (nested ? NESTED_DIGITS_SHARE : 1));
        reserve = body.evaluator.workLeft() / 2;
        rule = Gauss.of(digits);
        logTolerance = Quadrature.logTolerance(digits);
    }

    /** Only the last cut may be infinite, and then the one before it is positive. */
    Real integrate(List<Real> cuts) {
        if (body.isOpaque()) {
            return Real.UNKNOWN;
        }
        for (int i = 1; i < cuts.size(); i++) {
            add(body.precise(cuts.get(i - 1)), body.precise(cuts.get(i)), new Ends(true, true), 0);
        }
        for (int splits = 0; splits < MOST_SPLITS && isWorthHalving(panels.element()); splits++) {
            Panel worst = panels.remove();
            Real middle = worst.to.isInfinite()
                    ? worst.from.times(TWO)
                    : worst.from.plus(worst.to).over(TWO);
            add(worst.from, middle, new Ends(worst.ends.fromIsCut, false), worst.depth + 1);
            add(middle, worst.to, new Ends(false, worst.ends.toIsCut), worst.depth + 1);
        }
        return panels.element().value.isUnknown()
                ? Real.UNKNOWN
                : panels.stream().map(Panel::value).reduce(Real.ZERO, Real::plus);
    }

    private boolean isWorthHalving(Panel panel) {
        return panel.logError + Math.log10(panels.size()) > logScale + logTolerance
                && panel.to.minus(panel.from).sign() > 0
                && !(panel.value.isUnknown() && panel.depth > MOST_UNBOUNDED_HALVINGS)
                && body.evaluator.workLeft() > (panel.value.isUnknown() ? 0 : reserve);
    }

    private void add(Real from, Real to, Ends ends, int depth) {
        Real value = Real.UNKNOWN;
        double logError = Double.POSITIVE_INFINITY;
        if (!to.isInfinite()) {
            Real half = to.minus(from).over(TWO);
            Real middle = from.plus(half);
            value = new DiscBound(body, middle.widened(half.logMagnitude()))
                    .values()
                    .times(to.minus(from));
            logError = value.logRadius();
            DiscBound disc = new DiscBound(
                    body, middle.widened(half.times(Real.of(Gauss.REACH)).logMagnitude()));
            double logOfRule = rule.logError(disc.values().logRadius(), half);
            // The rule is costly, and wasted on a panel that is negligible or sure to be halved.
            if (disc.isAnalytic() && logOfRule < logError - LEAST_GAIN && logError > negligible()) {
                Real byRule = rule.apply(integrand, middle, half);
                // No halving lessens the error that comes from a constant known only roughly.
                logScale = byRule.isUnknown() ? logScale : Math.max(logScale, byRule.logRadius());
                value = byRule.widened(logOfRule);
                logError = value.isUnknown() ? Double.POSITIVE_INFINITY : logOfRule;
            }
        }
        if (ends.fromIsCut != ends.toIsCut && logError > negligible()) {
            Real toTheEnd =
                    ends.fromIsCut ? Asymptotics.integral(body, from, to) : Asymptotics.integral(body, to, from);
            if (toTheEnd.logRadius() < logError) {
                value = toTheEnd;
                logError = value.logRadius();
            }
        }
        if (value.sign() != 0) {
            logScale = Math.max(logScale, value.isInfinite() ? Double.MAX_VALUE : value.logMagnitude());
        }
        panels.add(new Panel(from, to, ends, depth, value, logError));
    }

    private double negligible() {
        return logScale + logTolerance - Math.log10(MOST_SPLITS);
    }
}
