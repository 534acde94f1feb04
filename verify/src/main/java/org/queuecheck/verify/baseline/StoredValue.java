package org.queuecheck.verify.baseline;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * One number in a {@code results.json}.
 *
 * @param subject what it is the value of
 * @param value null if there is none
 * @param error null if it is not known
 * @param run the seed and length of the simulation that gave it, or null if none did
 * @param hasCaution whether its interval came with a caution
 */
public record StoredValue(
        String subject,
        String method,
        @Nullable Double value,
        @Nullable Double error,
        double confidence,
        @Nullable String run,
        boolean hasCaution) {
    enum Agreement {
        AGREES,
        MOVED,
        /** A simulated value has no interval that can be trusted. */
        UNKNOWN
    }

    /** The chance that some simulated value of a whole comparison moves by luck alone. */
    private static final double FALSE_ALARMS = 1e-4;

    /** For a computed value that has no error bound. */
    private static final double RELATIVE_NOISE = 1e-6;

    /** An interval rests on at least this many batches. */
    private static final int FEWEST_BATCHES = 30;

    /** By how many standard errors one of so many values must differ between runs: Student's t with Bonferroni's bound. */
    static double threshold(long values) {
        return -new TDistribution(FEWEST_BATCHES - 1)
                .inverseCumulativeProbability(FALSE_ALARMS / (2.0 * Math.max(1, values)));
    }

    Agreement agreementWith(StoredValue now, double threshold) {
        if (value == null || now.value == null) {
            return value == null ? Agreement.AGREES : Agreement.MOVED;
        }
        if (value.doubleValue() == now.value.doubleValue()) {
            return Agreement.AGREES;
        }
        boolean sameRun = Objects.equals(run, now.run);
        if (Stream.of(this, now)
                .anyMatch(each -> each.run != null && (each.error == null || (each.hasCaution && !sameRun)))) {
            return Agreement.UNKNOWN;
        }
        // Two runs' 95% intervals miss each other once in 180 times, which over a table would be an alarm on most days.
        double allowed = bound() + now.bound();
        if (!sameRun) {
            double computed = (run == null ? bound() : 0) + (now.run == null ? now.bound() : 0);
            allowed = Math.max(allowed, computed + threshold * Math.hypot(standardError(), now.standardError()));
        }
        double distance = Math.abs(value - now.value);
        return Double.isFinite(distance) && distance <= allowed ? Agreement.AGREES : Agreement.MOVED;
    }

    private double bound() {
        return error != null ? error : RELATIVE_NOISE * Math.abs(requireNonNull(value));
    }

    private double standardError() {
        return run == null ? 0 : bound() / new NormalDistribution().inverseCumulativeProbability((1 + confidence) / 2);
    }
}
