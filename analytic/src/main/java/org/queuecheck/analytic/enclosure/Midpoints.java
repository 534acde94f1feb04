package org.queuecheck.analytic.enclosure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.model.text.Rationals;

/** Where to halve a range. The cuts are round numbers, so that different ranges share them and a reader can use them. */
public final class Midpoints {
    private static final double NEAREST = 1e-290;
    private static final double FARTHEST = 1e290;

    private Midpoints() {}

    /** A point well inside, or NaN if doubles have none. Towards 0 and infinity the steps grow, starting from the scale. */
    private static double between(double low, double high, double scale) {
        if (low == 0 && Double.isInfinite(high)) {
            return roundest(scale / 2, 2 * scale);
        }
        if (low == 0 || Double.isInfinite(high)) {
            double end = low == 0 ? high : low;
            double ratio = Math.max(end / scale, scale / end);
            double step = Math.max(3, Math.sqrt(ratio));
            double near = low == 0 ? end / step : end * step;
            return near < NEAREST || near > FARTHEST ? Double.NaN : roundest(near / 1.5, near * 1.5);
        }
        if (low > 0 && high > 8 * low) {
            double third = StrictMath.cbrt(high) / StrictMath.cbrt(low);
            return roundest(low * third, high / third);
        }
        double margin = 0.3 * (high - low);
        return margin > 8 * Math.ulp(Math.max(-low, high)) ? roundest(low + margin, high - margin) : Double.NaN;
    }

    public static Optional<BigFraction> between(Box.Side side, double scale) {
        BigFraction end = side.to();
        double cut = between(
                Interval.of(side.from()).high(),
                end == null ? Double.POSITIVE_INFINITY : Interval.of(end).low(),
                scale);
        return Double.isNaN(cut) ? Optional.empty() : Optional.of(Rationals.of(cut));
    }

    /** The number in the range with the fewest digits. */
    private static double roundest(double low, double high) {
        BigDecimal middle = new BigDecimal(low / 2 + high / 2);
        int wanted = (int) StrictMath.log10(Math.abs(low / 2 + high / 2) / (high - low) + 1);
        for (int digits = Math.max(1, wanted); ; digits++) {
            double rounded = middle.round(new MathContext(digits)).doubleValue();
            if (rounded >= low && rounded <= high) {
                return rounded;
            }
        }
    }
}
