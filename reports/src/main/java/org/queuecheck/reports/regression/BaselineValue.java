package org.queuecheck.reports.regression;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;
import org.queuecheck.reports.notation.Decimals;

/**
 * One number in a {@code results.json}.
 *
 * @param subject what it is the value of
 * @param run the seed and length of the simulation that gave it, or null if none did
 * @param doubted whether its interval came with a caution
 */
record BaselineValue(
        String subject,
        String method,
        @Nullable Double value,
        @Nullable Double error,
        double confidence,
        @Nullable String run,
        boolean doubted) {
    enum Change {
        NONE,
        MOVED,
        UNKNOWN
    }

    /** The chance that some simulated value of a whole comparison moves by luck alone. */
    private static final double FALSE_ALARMS = 1e-4;

    /** For a computed value that has no error bound. */
    private static final double RELATIVE_NOISE = 1e-6;

    /** An interval rests on at least this many batches. */
    private static final int FEWEST_BATCHES = 30;

    /** The standard errors by which one of so many values from different runs must differ. */
    static double threshold(long values) {
        return -new TDistribution(FEWEST_BATCHES - 1)
                .inverseCumulativeProbability(FALSE_ALARMS / (2.0 * Math.max(1, values)));
    }

    Change changeTo(BaselineValue now, double threshold) {
        if (value == null || now.value == null) {
            return value == null ? Change.NONE : Change.MOVED;
        }
        if (value.doubleValue() == now.value.doubleValue()) {
            return Change.NONE;
        }
        boolean sameRun = Objects.equals(run, now.run);
        if (Stream.of(this, now)
                .anyMatch(each -> each.run != null && (each.error == null || (each.doubted && !sameRun)))) {
            return Change.UNKNOWN;
        }
        // Two runs' 95% intervals miss each other once in 180 times, which over a table would be an alarm on most days.
        double allowed = sameRun
                ? bound() + now.bound()
                : Math.max(
                        bound() + now.bound(),
                        (run == null ? bound() : 0)
                                + (now.run == null ? now.bound() : 0)
                                + threshold * Math.hypot(standardError(), now.standardError()));
        double distance = Math.abs(value - now.value);
        return Double.isFinite(distance) && distance <= allowed ? Change.NONE : Change.MOVED;
    }

    private double bound() {
        return error != null ? error : RELATIVE_NOISE * Math.abs(requireNonNull(value));
    }

    private double standardError() {
        return run == null ? 0 : bound() / new NormalDistribution().inverseCumulativeProbability((1 + confidence) / 2);
    }

    /** With every digit, since a move may lie beyond those that a report shows. */
    String shown() {
        return value == null
                ? "no value"
                : Decimals.plain(value, 17) + (error == null || error == 0 ? "" : " +- " + Decimals.error(error));
    }
}
