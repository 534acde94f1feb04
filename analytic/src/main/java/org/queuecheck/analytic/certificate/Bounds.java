package org.queuecheck.analytic.certificate;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;

/** A closed interval. Its sums and products are exact. */
public record Bounds(BigDecimal low, BigDecimal high) {
    static Bounds of(BigDecimal value) {
        return new Bounds(value, value);
    }

    Bounds plus(Bounds other) {
        return new Bounds(low.add(other.low), high.add(other.high));
    }

    Bounds times(Bounds other) {
        if (low.signum() >= 0 && other.low.signum() >= 0) {
            return new Bounds(low.multiply(other.low), high.multiply(other.high));
        }
        List<BigDecimal> corners = List.of(
                low.multiply(other.low), low.multiply(other.high), high.multiply(other.low), high.multiply(other.high));
        return new Bounds(Collections.min(corners), Collections.max(corners));
    }
}
