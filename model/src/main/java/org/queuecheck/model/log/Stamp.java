package org.queuecheck.model.log;

import java.math.BigDecimal;

/** An instant, exact to 18 decimal places: {@code whole + fraction / 1e18}, with a fraction that is not negative. */
public record Stamp(long whole, long fraction) implements Comparable<Stamp> {
    public static final int PLACES = 18;

    private static final long ONE = 1_000_000_000_000_000_000L;

    public Stamp minus(Stamp earlier) {
        long rest = fraction - earlier.fraction;
        return rest < 0 ? new Stamp(whole - earlier.whole - 1, rest + ONE) : new Stamp(whole - earlier.whole, rest);
    }

    /** The time since an earlier instant. It is formed exactly and only then rounded, so the origin does not show. */
    public double since(Stamp earlier) {
        Stamp gap = minus(earlier);
        long billion = 1_000_000_000;
        return gap.whole < 9_000_000 && gap.fraction % billion == 0
                ? (double) (gap.whole * billion + gap.fraction / billion) / 1e9
                : (double) gap.whole + (double) gap.fraction / 1e18;
    }

    public BigDecimal toDecimal() {
        return BigDecimal.valueOf(fraction, PLACES).stripTrailingZeros().add(BigDecimal.valueOf(whole));
    }

    @Override
    public int compareTo(Stamp other) {
        return whole != other.whole ? Long.compare(whole, other.whole) : Long.compare(fraction, other.fraction);
    }
}
