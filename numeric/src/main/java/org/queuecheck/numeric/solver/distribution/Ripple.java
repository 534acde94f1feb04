package org.queuecheck.numeric.solver.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.size.Exponents;
import org.queuecheck.model.text.Rationals;

/**
 * A regular pattern of jumps, kinks or bumps that a distribution may have near some time, since many jobs have about
 * the same size. An inversion that stops short of its frequency would settle on a smooth curve and never notice.
 *
 * @param finest the shortest period that it may have
 * @param coarsest the longest
 * @param smoothing the least length over which a job in service spreads it, unless it consists of jumps
 * @param strength for each period, the share of the density that may take part
 */
record Ripple(double finest, double coarsest, double smoothing, DoubleUnaryOperator strength) {
    /** Sizes that vary more than this, beside their mean, leave no pattern. */
    private static final double MOST_VARIATION = 0.6;

    /** Those of a busy period of this work at time t, given the span of its atoms. */
    static List<Ripple> of(Flow work, BigFraction span, double t) {
        List<Ripple> ripples = new ArrayList<>();
        if (work.atoms().mass > 0) {
            ripples.add(new Ripple(
                    Rationals.toDouble(span),
                    work.atoms().to,
                    work.continuous().mass > 0 ? 0 : work.atoms().from,
                    period -> strength(work, period, t)));
        }
        for (SizeMeasure part : work.densities()) {
            if (part.mass > 0 && part.deviation() < MOST_VARIATION * part.mean()) {
                ripples.add(new Ripple(
                        Math.max(part.deviation(), part.mean() / 8),
                        part.mean(),
                        0,
                        period -> strength(work, period, t)));
            }
        }
        return ripples;
    }

    /** That of the sizes' own atoms. At each the density steps by about its arrival rate, beside a whole of lambda. */
    static Ripple ofKinks(ArrivalRates traffic) {
        return new Ripple(
                Rationals.toDouble(traffic.span),
                traffic.all.atoms().to,
                traffic.meanSize,
                period -> traffic.commonest / traffic.all.whole().mass);
    }

    /** Each job with a density blurs the pattern. Half of those that would fill the time are counted. */
    private static double strength(Flow work, double period, double t) {
        // The time may be filled without the jobs of any one part, unless there is no other.
        boolean isAlone = work.densities().size() == 1 && work.atoms().mass == 0;
        double blur = 0;
        for (SizeMeasure part : work.densities()) {
            double angle = 2 * Math.PI * part.deviation() / period;
            blur += part.mass * (isAlone ? FastMath.log1p(angle * angle / 2) : -FastMath.expm1(-angle * angle / 2));
        }
        return Exponents.exp(-blur * t / (2 * work.whole().load()));
    }

    Ripple scaled(double least, double most) {
        return new Ripple(
                finest * least, coarsest * most, smoothing * least, period -> strength.applyAsDouble(period / least));
    }

    /** The error in the tail for each unit of density, if all periods down to {@code resolved} are seen. */
    double blur(double resolved, boolean mayJump) {
        double period = Math.min(coarsest, resolved);
        return finest >= resolved
                ? 0
                : strength.applyAsDouble(period)
                        * period
                        / 2
                        * (mayJump || period > smoothing ? 1 : period / smoothing);
    }
}
